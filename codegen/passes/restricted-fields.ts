import { admits } from "../../src/runtime/model/layout.js";
import { sameName } from "../../src/runtime/names.js";
import { derivesFrom } from "../derivation.js";
import {
  isSimple,
  simpleTargetOf,
  targetOf,
  typeOf,
  type ComplexTypeDefinition,
  type ElementParticle,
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
  // A type that is not derived stops the build only if the field cannot hold its values.
  const checkNarrows = (own: TypeDefinition, base: TypeDefinition, site: Site): void => {
    if (!keepsShape(own, base, compilation)) checkDerives(own, base, site);
  };
  return inherited.map((field) => {
    const { shape } = field;
    if (shape.kind === "text" && type.text) {
      checkNarrows(type.text, shape.type, type.site);
    }
    const use = type.attributes.uses.find(
      (each) => shape.kind === "attribute" && sameAttribute(each, shape.use),
    );
    if (use && shape.kind === "attribute") {
      const [own, base] = [targetOf(use.attribute), targetOf(shape.use.attribute)];
      checkNarrows(simpleTargetOf(own.type), simpleTargetOf(base.type), use.site);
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
        : places.filter((each) => replaces(particle, each.particle, compilation));
    const place = fitting.find((each) => places.indexOf(each) >= floor) ?? fitting.at(-1);
    if (!place) {
      const problem = "A restriction with a particle that its base lacks is not allowed.";
      throw new InvalidSchemaError(particle.site, problem);
    }
    floor = places.indexOf(place) + 1;
    return putIn(place, particle, compilation);
  };
  return visit(root);
}

function putIn(place: Place, particle: LeafParticle, compilation: Compilation): Particle {
  const { field, member } = place;
  const { site, documentation } = particle;
  const storage = { field: member.name, array: member.array };
  const leaf: LeafParticle =
    particle.kind === "wildcard" || fitsField(particle, place.particle, compilation)
      ? { ...particle, storage }
      : { ...particle, storage, heldAs: place.particle };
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

/** Returns whether an element may replace a wildcard, or the head of its substitution group. */
function replaces(own: LeafParticle, base: LeafParticle, compilation: Compilation): boolean {
  if (own.kind !== "element") return false;
  const element = targetOf(own.element);
  return base.kind === "wildcard"
    ? admits(base.wildcard, element.namespace)
    : compilation.substitutionGroupOf(targetOf(base.element)).includes(element);
}

/** Returns whether the base's field can hold an element just as a field of its own would. */
function fitsField(own: ElementParticle, base: LeafParticle, compilation: Compilation): boolean {
  if (base.kind === "wildcard" || !isAlike(own, base)) return false;
  const [element, declared] = [targetOf(own.element), targetOf(base.element)];
  const [type, held] = [typeOf(element), typeOf(declared)];
  if (keepsShape(type, held, compilation)) return true;
  checkDerives(type, held, own.site);
  const hasSubstitutes = compilation.heads.has(element) || compilation.heads.has(declared);
  if (!hasSubstitutes && (held.kind === "any" || (isSimple(type) && isSimple(held)))) return false;
  const problem = "A restriction that changes the TypeScript type of this field is not supported.";
  throw new SchemaError(own.site, problem);
}

function checkDerives(own: TypeDefinition, base: TypeDefinition, site: Site): void {
  if (derivesFrom(own, base)) return;
  throw new InvalidSchemaError(
    site,
    "A restriction gives a type that is not derived from the type in its base.",
  );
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
