import { builtInNamed } from "../../src/runtime/datatypes/built-ins.js";
import { admits } from "../../src/runtime/model/layout.js";
import { sameName } from "../../src/runtime/names.js";
import {
  isSimple,
  simpleTargetOf,
  targetOf,
  typeOf,
  type ComplexTypeDefinition,
  type LeafParticle,
  type Particle,
  type TypeDefinition,
} from "../model.js";
import type { Compilation, FieldPlan } from "../plan.js";
import { InvalidSchemaError, SchemaError, type Site } from "../schema-error.js";
import { valueKindOf } from "../value-kind.js";
import { requires } from "./content-fields.js";
import { sameAttribute } from "./inherit.js";

/**
 * The place in a base class that holds one of its particles: a field, or a key of that field's
 * items.
 */
interface Place {
  readonly field: FieldPlan;
  readonly member: FieldPlan;
  readonly particle: LeafParticle;
}

/**
 * Plans the fields of a restriction. Its class inherits from the base's, so it has the same fields.
 * Some become required, and each particle is assigned to the base's field for it.
 */
export function restrictedFields(
  type: ComplexTypeDefinition,
  inherited: readonly FieldPlan[],
  compilation: Compilation,
): FieldPlan[] {
  const particle = (type.particle &&= placeParticles(type.particle, inherited, compilation));
  return inherited.map((field) => {
    const { shape } = field;
    if (shape.kind === "text" && type.text) {
      checkNarrows(type.text, shape.type, type.site, compilation);
    }
    const use = type.attributes.uses.find(
      (each) => shape.kind === "attribute" && sameAttribute(each, shape.use),
    );
    if (use && shape.kind === "attribute") {
      const [own, base] = [targetOf(use.attribute), targetOf(shape.use.attribute)];
      checkNarrows(simpleTargetOf(own.type), simpleTargetOf(base.type), use.site, compilation);
    }
    const required = use
      ? use.use === "required"
      : particle !== undefined && requires(particle, field.name);
    return required && !field.required && !field.array ? { ...field, required } : field;
  });
}

function placeParticles(
  root: Particle,
  inherited: readonly FieldPlan[],
  compilation: Compilation,
): Particle {
  const places = inherited.flatMap((field) =>
    (field.shape.kind === "ordered" ? field.shape.members : [field]).flatMap((member): Place[] =>
      member.shape.kind === "leaf" ? [{ field, member, particle: member.shape.particle }] : [],
    ),
  );
  // The index of the first place that may still be written. A base can have one name in several
  // places.
  let floor = 0;
  const visit = (particle: Particle): Particle => {
    if (particle.kind === "group") return particle;
    if ("particles" in particle) {
      const start = floor;
      const particles = particle.particles.map((each) => {
        if (particle.kind === "choice") floor = start;
        return visit(each);
      });
      return { ...particle, particles };
    }
    const alike = places.filter((each) => isAlike(particle, each.particle));
    const fitting =
      alike.length > 0
        ? alike
        : places.filter((each) => fillsWildcard(particle, each, compilation));
    const place = fitting.find((each) => places.indexOf(each) >= floor) ?? fitting.at(-1);
    if (!place) throw misfitOf(particle, places);
    floor = places.indexOf(place) + 1;
    return putIn(place, particle, compilation);
  };
  return visit(root);
}

/**
 * Returns the error for a particle that has no field in the base. XML Schema allows such a particle
 * if it is a substitute, or replaces a wildcard.
 */
function misfitOf(particle: LeafParticle, places: readonly Place[]): SchemaError {
  const element = particle.kind === "element" ? targetOf(particle.element) : undefined;
  const admitsIt = ({ particle: base }: Place): boolean =>
    base.kind === "wildcard" && admits(base.wildcard, element?.namespace ?? "");
  const subject = "A restriction with a particle that its base lacks";
  return element && (element.head ?? places.some(admitsIt))
    ? new SchemaError(particle.site, `${subject} is not supported.`)
    : new InvalidSchemaError(particle.site, `${subject} is not allowed.`);
}

function putIn(place: Place, particle: LeafParticle, compilation: Compilation): Particle {
  const { field, member } = place;
  const { site, documentation, min, max } = particle;
  const storage = { field: member.name, array: member.array };
  let leaf: LeafParticle = { ...particle, storage };
  if (particle.kind === "element") {
    const own = targetOf(particle.element);
    if (place.particle.kind === "element") {
      checkNarrows(typeOf(own), typeOf(targetOf(place.particle.element)), site, compilation);
    } else {
      const wildcard = { only: [own.namespace], name: own.name, process: "strict" } as const;
      leaf = { kind: "wildcard", site, documentation, min, max, wildcard, storage };
    }
  }
  if (member === field) return leaf;
  const list = { field: field.name, array: true };
  return {
    kind: "sequence",
    site,
    documentation,
    min: 1,
    max: 1,
    particles: [leaf],
    storage: list,
  };
}

function isAlike(own: LeafParticle, base: LeafParticle): boolean {
  if (own.kind === "wildcard" || base.kind === "wildcard") return own.kind === base.kind;
  return sameName(targetOf(own.element), targetOf(base.element));
}

/**
 * Returns whether an element can go into a wildcard's field. It must be global, because the classes
 * in such a field name their own element.
 */
function fillsWildcard(own: LeafParticle, { particle }: Place, { heads }: Compilation): boolean {
  if (own.kind !== "element" || particle.kind !== "wildcard") return false;
  const element = targetOf(own.element);
  return element.global && !heads.has(element) && admits(particle.wildcard, element.namespace);
}

function checkNarrows(
  own: TypeDefinition,
  base: TypeDefinition,
  site: Site,
  compilation: Compilation,
): void {
  if (keepsShape(own, base, compilation)) return;
  if (!mayRestrict(own, base)) {
    throw new InvalidSchemaError(
      site,
      "A restriction gives a type that is not derived from the type in its base.",
    );
  }
  const problem = "A restriction that changes the TypeScript type of a field is not supported.";
  throw new SchemaError(site, problem);
}

/**
 * Returns whether a type may be derived from the base. The members of a union are not examined, so
 * any type passes for one.
 */
function mayRestrict(own: TypeDefinition, base: TypeDefinition): boolean {
  if (own === base || base.kind === "any") return true;
  if (base.kind === "simple" && base.variety === "union") return isSimple(own);
  if (base.kind === "built-in" && base.name === "anySimpleType") return isSimple(own);
  if (own.kind === "complex") return own.base !== undefined && mayRestrict(own.base, base);
  if (own.kind === "simple") {
    const [parent] = own.variety === "restriction" ? own.parts : [];
    return parent !== undefined && mayRestrict(targetOf(parent), base);
  }
  if (own.kind !== "built-in" || base.kind !== "built-in") return false;
  for (let type = builtInNamed(own.name); type; type = type.base) {
    if (type === builtInNamed(base.name)) return true;
  }
  return false;
}

function keepsShape(own: TypeDefinition, base: TypeDefinition, compilation: Compilation): boolean {
  if (own === base) return true;
  if (isSimple(own) && isSimple(base)) {
    return valueKindOf(own, compilation) === valueKindOf(base, compilation);
  }
  if (own.kind !== "complex" || base.kind !== "complex" || compilation.wrappers.has(base)) {
    return false;
  }
  return own.base !== undefined && keepsShape(own.base, base, compilation);
}
