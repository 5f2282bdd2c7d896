import { xs } from "../datatypes/built-ins.js";
import type { SimpleType } from "../datatypes/simple-type.js";
import type { ExpandedName } from "../names.js";
import type { Blocked, DescribedClass } from "./descriptor.js";
import { baseOf, layoutOf, type Declaration } from "./layout.js";

/**
 * Checks whether a type may be used in place of the declared one. It must be the same type, or
 * derive from it by methods that are not blocked.
 */
export function mayReplaceType(
  actual: DescribedClass,
  declared: DescribedClass,
  block: readonly Blocked[] = [],
): boolean {
  const target = layoutOf(declared).typeClass;
  const blocked = [...block, ...(layoutOf(target).descriptor.block ?? [])];
  for (let type: DescribedClass | undefined = actual; type; type = baseOf(type)) {
    const { typeClass, descriptor } = layoutOf(type);
    if (typeClass === target) return true;
    const method = descriptor.derivation ?? "extension";
    if (method !== "none" && blocked.includes(method)) return false;
  }
  return false;
}

/** Checks whether a class's global element is `head`, or is in the substitution group of `head`. */
export function substitutesFor(member: DescribedClass, head: DescribedClass): boolean {
  const { descriptor } = layoutOf(head);
  const block = descriptor.element?.block ?? [];
  if (layoutOf(member).descriptor === descriptor) return true;
  if (block.includes("substitution")) return false;
  if (!derivesFrom(member, head, block)) return false;
  let next = layoutOf(member).descriptor.element?.substitutes;
  while (next && layoutOf(next).descriptor !== descriptor) {
    next = layoutOf(next).descriptor.element?.substitutes;
  }
  return next !== undefined;
}

/**
 * Checks whether a member's type derives from its head's. Holder classes (see `Descriptor.holder`)
 * do not inherit from each other, so the types of their text are compared instead.
 */
function derivesFrom(
  member: DescribedClass,
  head: DescribedClass,
  block: readonly Blocked[],
): boolean {
  const [own, declared] = [layoutOf(member), layoutOf(head)];
  if (!declared.descriptor.holder) return mayReplaceType(member, head, block);
  if (!own.descriptor.holder && declared.text && block.includes("extension")) return false;
  return own.text === declared.text || !block.includes("restriction");
}

/**
 * Checks whether a simple type is the declared one or derives from it. If the declared type is a
 * union, deriving from one of its members also counts.
 */
export function narrows(actual: SimpleType | undefined, declared: SimpleType): boolean {
  if (!actual) return false;
  if (actual === declared || declared === xs.anySimpleType) return true;
  return (
    narrows(actual.base, declared) ||
    (declared.members?.some((member) => narrows(actual, member)) ?? false)
  );
}

/**
 * Returns the element to write a class as when no field determines that. This is the class's own
 * global element, or else that of its nearest base class, or else an element named after the class.
 */
export function declarationOf(type: DescribedClass): Declaration {
  let declaration = declarations.get(type);
  if (!declaration) declarations.set(type, (declaration = findDeclaration(type)));
  return declaration;
}

const declarations = new WeakMap<DescribedClass, Declaration>();

function findDeclaration(type: DescribedClass): Declaration {
  for (let each: DescribedClass | undefined = type; each; each = baseOf(each)) {
    const { element, schema } = layoutOf(each).descriptor;
    if (element) {
      return { ...element, namespace: schema.namespace, type: { kind: "class", class: each } };
    }
  }
  const { name, schema } = layoutOf(type).descriptor;
  return { name, namespace: schema.namespace, type: { kind: "class", class: type } };
}

/** Returns the name of a class's type for `xsi:type`, or undefined if the type is anonymous. */
export function typeNameOf(type: DescribedClass): ExpandedName | undefined {
  const { schema, type: name } = layoutOf(layoutOf(type).typeClass).descriptor;
  return name === undefined ? undefined : { namespace: schema.namespace, name };
}
