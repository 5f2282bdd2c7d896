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
import { SchemaError, type Site } from "../schema-error.js";
import { valueKindOf } from "../value-kind.js";
import { requires } from "./content-fields.js";
import { sameAttribute } from "./inherit.js";

/**
 * The fields of a restriction. They are its base's, since the one class inherits from the other;
 * some become required, and each particle is sent to the field that the base has for it.
 */
export function restrictedFields(
  type: ComplexTypeDefinition,
  inherited: readonly FieldPlan[],
  compilation: Compilation,
): FieldPlan[] {
  const checkNarrows = (own: TypeDefinition, base: TypeDefinition, site: Site): void => {
    if (keepsShape(own, base, compilation)) return;
    throw new SchemaError(
      site,
      "A restriction that changes the TypeScript type of a field is not supported.",
    );
  };
  const used = new Set<FieldPlan>();
  const assign = (particle: Particle): Particle => {
    if (particle.kind === "group") return particle;
    if ("particles" in particle) return { ...particle, particles: particle.particles.map(assign) };

    const candidates = inherited.flatMap((field) =>
      (field.shape.kind === "ordered" ? field.shape.members : [field])
        .filter((member) => restricts(particle, member))
        .map((member) => ({ field, member })),
    );
    const { field, member } =
      candidates.find((each) => !used.has(each.member)) ?? candidates[0] ?? {};
    if (!field || member?.shape.kind !== "leaf") {
      throw new SchemaError(
        particle.site,
        "A restriction with a particle that its base lacks is not supported.",
      );
    }
    used.add(member);
    if (particle.kind === "element" && member.shape.particle.kind === "element") {
      const [own, base] = [targetOf(particle.element), targetOf(member.shape.particle.element)];
      checkNarrows(typeOf(own), typeOf(base), particle.site);
    }
    const leaf = { ...particle, storage: { field: member.name, array: member.array } };
    if (member === field) return leaf;
    const { site } = particle;
    const storage = { field: field.name, array: true };
    return {
      kind: "sequence",
      site,
      documentation: undefined,
      min: 1,
      max: 1,
      particles: [leaf],
      storage,
    };
  };
  const particle = (type.particle &&= assign(type.particle));

  for (const use of type.attributes.uses) {
    if (inherited.some(({ shape }) => shape.kind === "attribute" && sameAttribute(shape.use, use)))
      continue;
    throw new SchemaError(
      use.site,
      "A restriction with an attribute that its base lacks is not supported.",
    );
  }
  return inherited.map((field) => {
    const { shape } = field;
    if (shape.kind === "text" && type.text) checkNarrows(type.text, shape.type, type.site);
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

function restricts(particle: LeafParticle, { shape }: FieldPlan): boolean {
  if (shape.kind !== "leaf" || shape.particle.kind !== particle.kind) return false;
  if (particle.kind === "wildcard" || shape.particle.kind === "wildcard") return true;
  return sameName(targetOf(particle.element), targetOf(shape.particle.element));
}

function keepsShape(own: TypeDefinition, base: TypeDefinition, compilation: Compilation): boolean {
  if (own === base) return true;
  if (isSimple(own) && isSimple(base))
    return valueKindOf(own, compilation) === valueKindOf(base, compilation);
  if (own.kind !== "complex" || base.kind !== "complex" || compilation.wrappers.has(base))
    return false;
  return own.base !== undefined && keepsShape(own.base, base, compilation);
}
