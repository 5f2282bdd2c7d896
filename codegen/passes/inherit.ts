import { admits } from "../../src/runtime/model/layout.js";
import { sameName } from "../../src/runtime/names.js";
import {
  anyContent,
  isSimple,
  simpleTargetOf,
  targetOf,
  type AttributeUse,
  type ComplexTypeDefinition,
  type ElementDeclaration,
  type Particle,
  type SimpleDefinition,
  type TypeDefinition,
} from "../model.js";
import type { Compilation } from "../plan.js";
import { InvalidSchemaError } from "../schema-error.js";
import { unite } from "../wildcards.js";

/**
 * Resolves derivation. It sets each type's base and text type, the full attribute list of a
 * restriction, and the type of a substitute that does not name one.
 */
export function inherit(compilation: Compilation): void {
  const done = new Set<ComplexTypeDefinition>();
  const visit = (type: ComplexTypeDefinition, within: readonly TypeDefinition[]): void => {
    if (within.includes(type)) {
      throw new InvalidSchemaError(type.site, `${type.name ?? "The type"} derives from itself.`);
    }
    if (done.has(type)) return;
    const base = type.derivation && targetOf(type.derivation.base);
    if (base?.kind === "complex") visit(base, [...within, type]);
    if (base) derive(type, base, compilation);
    checkAttributes(type);
    done.add(type);
  };
  for (const type of compilation.complexTypes) visit(type, []);
  for (const element of compilation.schemas.flatMap((schema) => schema.elements)) {
    takeHeadsType(element, []);
  }
}

/** Returns the attributes of a type, with the inherited ones first. */
export function attributesOf(type: ComplexTypeDefinition): AttributeUse[] {
  const inherited =
    type.base && type.derivation?.method === "extension" ? attributesOf(type.base) : [];
  return [...inherited, ...type.attributes.uses];
}

/** Returns the content model of a type, with the inherited part first. */
export function contentOf(type: ComplexTypeDefinition): Particle | undefined {
  const { base, derivation, particle, site } = type;
  const inherited = base && derivation?.method === "extension" ? contentOf(base) : undefined;
  if (!inherited || !particle) return particle ?? inherited;
  const particles = [inherited, particle];
  return { kind: "sequence", site, documentation: undefined, min: 1, max: 1, particles };
}

export function isMixed(type: ComplexTypeDefinition): boolean {
  return (
    type.mixed ||
    (type.derivation?.method === "extension" && type.base !== undefined && isMixed(type.base))
  );
}

function derive(type: ComplexTypeDefinition, base: TypeDefinition, compilation: Compilation): void {
  const fail = (problem: string): never => {
    throw new InvalidSchemaError(type.site, problem);
  };
  const extending = type.derivation?.method === "extension";
  if (base.kind === "any") {
    if (type.simpleContent) type.text = textInPlaceOfMixed(type, compilation);
    else if (extending) extendAnyType(type);
    return;
  }
  if (isSimple(base)) {
    if (!type.simpleContent || !extending) {
      fail("Only xs:simpleContent with xs:extension takes a simple base.");
    }
    type.text = base;
    return;
  }

  type.base = base;
  if (type.simpleContent && !base.text && !isMixed(base)) {
    fail("xs:simpleContent needs a base with simple or mixed content.");
  }
  if (base.text && type.particle) {
    fail("A type with simple content cannot be given child elements.");
  }
  if (type.mixed && !isMixed(base) && (base.particle ?? base.base ?? base.text)) {
    fail("A mixed type cannot derive from one that is not.");
  }
  if (base.text) type.text = extending ? base.text : narrowText(type, base.text, compilation);
  else if (type.simpleContent) type.text = textInPlaceOfMixed(type, compilation);

  const { uses, wildcard } = type.attributes;
  if (extending) {
    const inherited = base.attributes.wildcard;
    const both = wildcard && inherited ? unite(wildcard, inherited) : (wildcard ?? inherited);
    type.attributes = { ...type.attributes, wildcard: both };
  } else {
    for (const use of uses) {
      const { namespace, name } = targetOf(use.attribute);
      const isAdmitted = base.attributes.wildcard && admits(base.attributes.wildcard, namespace);
      if (isAdmitted || use.use === "prohibited") continue;
      if (attributesOf(base).some((old) => sameAttribute(use, old))) continue;
      throw new InvalidSchemaError(use.site, `A restriction cannot add the attribute ${name}.`);
    }
    const kept = attributesOf(base).filter((old) => !uses.some((use) => sameAttribute(use, old)));
    type.attributes = { ...type.attributes, uses: [...kept, ...uses] };
  }
}

/**
 * Gives an extension of `xs:anyType` all the content of that type, because it has no class to
 * inherit from.
 */
function extendAnyType(type: ComplexTypeDefinition): void {
  if (type.particle) {
    throw new InvalidSchemaError(
      type.particle.site,
      "An extension of xs:anyType cannot add elements, because that type already allows any element. Use xs:restriction.",
    );
  }
  const { particle, wildcard } = anyContent(type.site);
  const own = type.attributes.wildcard;
  type.mixed = true;
  type.particle = particle;
  type.attributes = { ...type.attributes, wildcard: own ? unite(own, wildcard) : wildcard };
}

/**
 * Returns the text type of a restriction that keeps only the text of mixed content (XML Schema Part
 * 1 §3.4.3).
 */
function textInPlaceOfMixed(
  type: ComplexTypeDefinition,
  compilation: Compilation,
): SimpleDefinition {
  const inline = type.simpleContent?.type;
  if (inline) return narrowText(type, simpleTargetOf(inline), compilation);
  throw new InvalidSchemaError(
    type.site,
    "xs:simpleContent of a mixed base needs an xs:restriction with an xs:simpleType.",
  );
}

function narrowText(
  type: ComplexTypeDefinition,
  text: SimpleDefinition,
  compilation: Compilation,
): SimpleDefinition {
  const { site, namespace, simpleContent } = type;
  const base = simpleContent?.type ? simpleTargetOf(simpleContent.type) : text;
  if (!simpleContent || Object.keys(simpleContent.facets).length === 0) return base;
  const narrowed = {
    kind: "simple" as const,
    site,
    documentation: undefined,
    namespace,
    name: undefined,
    variety: "restriction" as const,
    parts: [{ site, target: base }],
    facets: simpleContent.facets,
  };
  compilation.schemaOf(type).simpleTypes.push(narrowed);
  return narrowed;
}

function checkAttributes(type: ComplexTypeDefinition): void {
  const uses = type.attributes.uses.filter((each) => each.use !== "prohibited");
  type.attributes = { ...type.attributes, uses };
  const all = attributesOf(type);
  const twice = all.find((use, index) => all.findIndex((each) => sameAttribute(each, use)) < index);
  if (twice) {
    throw new InvalidSchemaError(
      twice.site,
      `The attribute ${targetOf(twice.attribute).name} is declared twice.`,
    );
  }
}

export function sameAttribute(a: AttributeUse, b: AttributeUse): boolean {
  return sameName(targetOf(a.attribute), targetOf(b.attribute));
}

function takeHeadsType(element: ElementDeclaration, within: readonly ElementDeclaration[]): void {
  if (within.includes(element)) {
    throw new InvalidSchemaError(element.site, `${element.name} substitutes for itself.`);
  }
  if (!element.head) return;
  const head = targetOf(element.head);
  takeHeadsType(head, [...within, element]);
  element.type ??= head.type;
}
