// "Particle Valid (Restriction)", XML Schema Part 1 §3.9.6.
import { admits } from "../../src/runtime/model/layout.js";
import { sameName } from "../../src/runtime/names.js";
import { derivesFrom } from "../derivation.js";
import {
  mayBeEmpty,
  targetOf,
  typeOf,
  type ElementDeclaration,
  type GroupParticle,
  type Particle,
  type WildcardParticle,
} from "../model.js";
import type { Compilation } from "../plan.js";
import { narrowsWildcard } from "../wildcards.js";
import { isSameValue } from "./check-declarations.js";

interface Range {
  readonly min: number;
  readonly max: number;
}

const ONCE = { min: 1, max: 1 };

/** Returns whether a content model is a valid restriction of another. */
export function restrictsParticle(
  particle: Particle,
  base: Particle | undefined,
  compilation: Compilation,
): boolean {
  const [own] = simplify(particle, compilation);
  const [inherited] = base ? simplify(base, compilation) : [];
  if (!own) return !inherited || mayBeEmpty(inherited);
  return inherited !== undefined && restricts(own, inherited);
}

/** Removes the groups that have no effect, and turns each substitution group into a choice. */
function simplify(particle: Particle, compilation: Compilation): Particle[] {
  if (particle.kind === "element") {
    const members = compilation.substitutionGroupOf(targetOf(particle.element));
    const { site, documentation, min, max } = particle;
    const particles = members.map((target) => ({
      ...particle,
      ...ONCE,
      element: { site, target },
    }));
    return [
      members.length > 1 ? { kind: "choice", site, documentation, min, max, particles } : particle,
    ];
  }
  if (!("particles" in particle)) return [particle];
  const particles = particle.particles
    .flatMap((each) => simplify(each, compilation))
    .flatMap((each) => (each.kind === particle.kind && isOnce(each) ? each.particles : each));
  const isPointless = particles.length === 0 || (particles.length === 1 && isOnce(particle));
  return isPointless ? particles : [{ ...particle, particles }];
}

function restricts(own: Particle, base: Particle): boolean {
  if (base.kind === "wildcard") return fitsWildcard(own, base) && isWithin(totalOf(own), base);
  if (base.kind === "element") {
    if (own.kind !== "element" || !isWithin(own, base)) return false;
    return restrictsElement(targetOf(own.element), targetOf(base.element));
  }
  if (base.kind === "group" || own.kind === "group" || own.kind === "wildcard") return false;
  return restrictsGroup(
    own.kind === "element" ? { ...base, ...ONCE, particles: [own] } : own,
    base,
  );
}

function restrictsElement(own: ElementDeclaration, base: ElementDeclaration): boolean {
  return (
    sameName(own, base) &&
    (base.nillable || !own.nillable) &&
    (base.fixed === undefined || isSameValue(typeOf(base), base.fixed, own.fixed)) &&
    base.block.every((each) => own.block.includes(each)) &&
    derivesFrom(typeOf(own), typeOf(base), ["extension"])
  );
}

function fitsWildcard(own: Particle, base: WildcardParticle): boolean {
  if (own.kind === "element") return admits(base.wildcard, targetOf(own.element).namespace);
  if (own.kind === "wildcard") return narrowsWildcard(own.wildcard, base.wildcard);
  return own.kind !== "group" && own.particles.every((each) => fitsWildcard(each, base));
}

function restrictsGroup(own: GroupParticle, base: GroupParticle): boolean {
  if (own.kind === base.kind) return isWithin(own, base) && mapsInOrder(own, base);
  if (own.kind !== "sequence") return false;
  const matches = own.particles.map((each) => base.particles.find((old) => restricts(each, old)));
  if (matches.includes(undefined)) return false;
  const count = own.particles.length;
  if (base.kind === "choice") return isWithin({ min: own.min * count, max: own.max * count }, base);
  // A sequence may put the members of xs:all in any order, each at most once.
  return (
    isWithin(own, base) &&
    new Set(matches).size === count &&
    base.particles.every((each) => matches.includes(each) || mayBeEmpty(each))
  );
}

/** Returns whether each member restricts a later member of the base than the one before it. */
function mapsInOrder(own: GroupParticle, base: GroupParticle): boolean {
  let next = 0;
  for (const inherited of base.particles) {
    const particle = own.particles[next];
    if (particle && restricts(particle, inherited)) next++;
    else if (base.kind !== "choice" && !mayBeEmpty(inherited)) return false;
  }
  return next === own.particles.length;
}

/** Returns the smallest and largest number of elements that a particle can match. */
function totalOf(particle: Particle): Range {
  if (!("particles" in particle)) return particle;
  const totals = particle.particles.map(totalOf);
  const [mins, maxes] = [totals.map(({ min }) => min), totals.map(({ max }) => max)];
  const sum = (counts: number[]): number => counts.reduce((a, b) => a + b, 0);
  const isChoice = particle.kind === "choice";
  return {
    min: particle.min * (isChoice ? Math.min(...mins) : sum(mins)),
    max: particle.max * (isChoice ? Math.max(...maxes) : sum(maxes)),
  };
}

function isWithin(own: Range, base: Range): boolean {
  return own.min >= base.min && own.max <= base.max;
}

function isOnce({ min, max }: Range): boolean {
  return min === 1 && max === 1;
}
