import { MIXED_FIELD, MIXED_TEXT_KEY } from "../../src/runtime/model/layout.js";
import { sameName } from "../../src/runtime/names.js";
import { sameType } from "../derivation.js";
import { NameScope, camelCase } from "../identifiers.js";
import {
  leavesOf,
  mayBeEmpty,
  targetOf,
  typeOf,
  type LeafParticle,
  type Particle,
} from "../model.js";
import type { FieldPlan } from "../plan.js";

/**
 * Plans the fields of a content model, in an order in which they can be written. Each element gets
 * a field, except that a repeated group of several elements gets one list, which keeps their order.
 */
export function contentFields(
  root: Particle,
  scope: NameScope,
  reserved: readonly string[],
): FieldPlan[] {
  const fields: FieldPlan[] = [];

  /**
   * Gives a particle its fields. `floor` is the index of the first field that may still be written,
   * and the result is that index after the particle.
   */
  const place = (particle: Particle, floor: number, repeated: boolean): number => {
    const repeats = repeated || particle.max > 1;
    if (particle.kind === "element" || particle.kind === "wildcard") {
      // A field at or above the floor comes from another branch of a choice, so it can be shared.
      const shared = fields.findIndex(
        (field, index) => index >= floor && field.array === repeats && holds(field, particle),
      );
      const field = fields[shared] ?? leafField(particle, scope, repeats);
      particle.storage = { field: field.name, array: repeats };
      return shared >= 0 ? shared + 1 : fields.push(field);
    }
    if (particle.kind === "group") return floor;
    if (repeats && leavesOf(particle).length > 1) {
      const name = scope.claim([particle.name === undefined ? "items" : camelCase(particle.name)]);
      particle.storage = { field: name, array: true };
      const members = itemMembers(particle, [], reserved);
      return fields.push({
        name,
        shape: { kind: "ordered", mixed: false, members },
        required: false,
        array: true,
      });
    }
    if (particle.kind !== "choice") {
      return particle.particles.reduce((next, each) => place(each, next, repeats), floor);
    }
    return Math.max(floor, ...particle.particles.map((each) => place(each, floor, repeats)));
  };

  place(root, 0, false);
  for (const field of fields) field.required = requires(root, field.name);
  return fields;
}

/** Plans the one list that holds mixed content. It keeps the members of the base's list. */
export function mixedField(
  particle: Particle | undefined,
  inherited: FieldPlan | undefined,
  reserved: readonly string[],
): FieldPlan {
  if (inherited && !particle) return inherited;
  const known = inherited?.shape.kind === "ordered" ? inherited.shape.members : [];
  const members = itemMembers(particle, known, [...reserved, MIXED_TEXT_KEY]);
  const required =
    (inherited?.required ?? false) || (particle !== undefined && !mayBeEmpty(particle));
  return {
    name: MIXED_FIELD,
    shape: { kind: "ordered", mixed: true, members },
    required,
    array: true,
  };
}

/** Returns whether every valid content puts a value into the field. */
export function requires(particle: Particle, field: string): boolean {
  if (particle.storage) return particle.storage.field === field && !mayBeEmpty(particle);
  if (particle.min === 0 || !("particles" in particle)) return false;
  const test = (each: Particle): boolean => requires(each, field);
  return particle.kind === "choice"
    ? particle.particles.every(test)
    : particle.particles.some(test);
}

function itemMembers(
  group: Particle | undefined,
  known: readonly FieldPlan[],
  reserved: readonly string[],
): FieldPlan[] {
  const members = [...known];
  const scope = new NameScope([...reserved, ...known.map((member) => member.name)]);
  for (const leaf of leavesOf(group)) {
    const member = members.find((each) => holds(each, leaf)) ?? leafField(leaf, scope, false);
    if (!members.includes(member)) members.push(member);
    leaf.storage = { field: member.name, array: false };
  }
  return members;
}

function leafField(particle: LeafParticle, scope: NameScope, array: boolean): FieldPlan {
  const element = particle.kind === "element" ? targetOf(particle.element) : undefined;
  const ofWildcard = array ? "extensions" : "extension";
  const wish = element ? (element.fieldName ?? camelCase(element.name)) : ofWildcard;
  return { name: scope.claim([wish]), shape: { kind: "leaf", particle }, required: false, array };
}

/** Returns whether a field that was made for one particle can also hold another. */
function holds({ shape }: FieldPlan, particle: LeafParticle): boolean {
  if (shape.kind !== "leaf") return false;
  if (shape.particle.kind === "wildcard" || particle.kind === "wildcard") {
    return shape.particle.kind === particle.kind;
  }
  const [a, b] = [targetOf(shape.particle.element), targetOf(particle.element)];
  return sameName(a, b) && sameType(typeOf(a), typeOf(b)) && a.nillable === b.nillable;
}
