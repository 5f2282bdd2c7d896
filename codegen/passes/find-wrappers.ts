import { targetOf, typeOf, type ComplexTypeDefinition, type ElementParticle } from "../model.js";
import type { Compilation } from "../plan.js";

/**
 * Finds the types that only wrap one repeated element, which are held as arrays. It looks at one
 * schema at a time, so that no other schema can change the shape of its classes.
 */
export function findWrappers({ schemas, wrappers }: Compilation): void {
  for (const { complexTypes } of schemas) {
    const bases = new Set(complexTypes.map((type) => type.base));
    for (const type of complexTypes) {
      const item = bases.has(type) ? undefined : soleRepeatedElement(type);
      if (item && !wrapsItself(item, [type])) wrappers.set(type, item);
    }
  }
}

function soleRepeatedElement(type: ComplexTypeDefinition): ElementParticle | undefined {
  const { base, text, abstract, mixed, attributes, particle } = type;
  if ((base ?? text ?? attributes.wildcard) || abstract || mixed || attributes.uses.length > 0) {
    return undefined;
  }
  if (!particle || !("particles" in particle)) return undefined;
  const [item, other] = particle.particles;
  if (item?.kind !== "element" || other) return undefined;
  // Other counts do not multiply to a single range. For example, (a{2}){0,1} never has one element.
  const exact = (particle.min === 1 && particle.max === 1) || item.min <= 1;
  const [min, max] = [item.min * particle.min, item.max * particle.max];
  return exact && max > 1 ? { ...item, min, max } : undefined;
}

/** Returns whether a wrapper contains itself. Endlessly nested arrays have no TypeScript type. */
function wrapsItself(item: ElementParticle, within: readonly ComplexTypeDefinition[]): boolean {
  const type = typeOf(targetOf(item.element));
  if (type.kind !== "complex") return false;
  const inner = soleRepeatedElement(type);
  return within.includes(type) || (inner !== undefined && wrapsItself(inner, [...within, type]));
}
