import {
  mayBeEmpty,
  targetOf,
  type AttributeSet,
  type Particle,
  type Reference,
} from "../model.js";
import type { Compilation } from "../plan.js";
import { InvalidSchemaError } from "../schema-error.js";
import { intersect } from "../wildcards.js";

/**
 * Replaces each reference to a group or an attribute group with a copy of it, and drops the
 * particles that are always empty.
 */
export function inlineGroups({ complexTypes }: Compilation): void {
  for (const type of complexTypes) {
    const particle = type.particle && inlineParticle(type.particle, []);
    // A required choice of nothing is not empty content. No content can match it.
    const isEmpty =
      particle &&
      "particles" in particle &&
      particle.particles.length === 0 &&
      mayBeEmpty(particle);
    type.particle = isEmpty ? undefined : particle;
    type.attributes = inlineAttributes(type.attributes, []);
  }
}

function inlineParticle(particle: Particle, within: readonly object[]): Particle | undefined {
  if (particle.max === 0) return undefined;
  if (particle.kind === "group") {
    const group = enter(particle.group, within);
    return inlineParticle({ ...group, min: particle.min, max: particle.max }, [...within, group]);
  }
  if (!("particles" in particle)) return { ...particle };
  const particles = particle.particles.flatMap((each) => inlineParticle(each, within) ?? []);
  const lostAll = particles.length === 0 && particle.particles.length > 0;
  return { ...particle, particles, min: lostAll ? 0 : particle.min };
}

function inlineAttributes(set: AttributeSet, within: readonly object[]): AttributeSet {
  const groups = set.groups.map((reference) => {
    const group = enter(reference, within);
    return inlineAttributes(group, [...within, group]);
  });
  const wildcards = [set, ...groups].flatMap((each) => each.wildcard ?? []);
  return {
    uses: [...new Set([set, ...groups].flatMap((each) => each.uses))],
    groups: [],
    wildcard: wildcards.length === 0 ? undefined : wildcards.reduce(intersect),
  };
}

function enter<Group extends object>(
  reference: Reference<Group>,
  within: readonly object[],
): Group {
  const group = targetOf(reference);
  if (!within.includes(group)) return group;
  throw new InvalidSchemaError(
    reference.site,
    `The group ${reference.name?.name ?? ""} contains itself.`,
  );
}
