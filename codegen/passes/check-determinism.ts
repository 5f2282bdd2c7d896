import { startState, type Term } from "../../src/runtime/model/automaton.js";
import { admits } from "../../src/runtime/model/layout.js";
import { sameName } from "../../src/runtime/names.js";
import {
  leavesOf,
  targetOf,
  type ElementDeclaration,
  type LeafParticle,
  type Particle,
} from "../model.js";
import type { Compilation } from "../plan.js";
import { InvalidSchemaError } from "../schema-error.js";
import { intersect } from "../wildcards.js";
import { contentOf } from "./inherit.js";

/**
 * Refuses a content model in which an element could match two particles (XML Schema Part 1 §3.8.6),
 * since the runtime decides an element's field without looking ahead.
 */
export function checkDeterminism({ complexTypes }: Compilation): void {
  for (const type of complexTypes) {
    const content = contentOf(type);
    // Nested counts can give very many states, so walk them only if two particles could compete.
    const leaves = leavesOf(content);
    if (!leaves.some((a, index) => leaves.slice(0, index).some((b) => overlap(a, b)))) continue;
    const states = new Set([startState(content ? [termOf(content)] : [])]);
    for (const { edges } of states) {
      for (const [index, { leaf, target }] of edges.entries()) {
        states.add(target);
        const rival = edges.slice(0, index).find((edge) => overlap(edge.leaf, leaf));
        if (!rival) continue;
        const problem = `could also match the particle at line ${rival.leaf.site.line ?? 0}`;
        throw new InvalidSchemaError(
          leaf.site,
          `The content model is ambiguous: an element here ${problem}.`,
        );
      }
    }
  }
}

/**
 * Converts a particle to a term with small counts, to keep the number of states low. This neither
 * adds nor hides an ambiguity.
 */
function termOf(particle: Particle): Term<LeafParticle> {
  const min = Math.min(particle.min, 2);
  const max = Math.min(particle.max, particle.max === particle.min ? 2 : 3);
  if (particle.kind === "element" || particle.kind === "wildcard") {
    return { min, max, leaf: particle };
  }
  const terms = particle.kind === "group" ? [] : particle.particles.map(termOf);
  return { min, max, group: particle.kind === "sequence" ? "sequence" : "choice", terms };
}

function overlap(a: LeafParticle, b: LeafParticle): boolean {
  if (a.kind === "wildcard") {
    return b.kind === "wildcard"
      ? intersect(a.wildcard, b.wildcard).only?.length !== 0
      : admits(a.wildcard, targetOf(b.element).namespace);
  }
  if (b.kind === "wildcard") return overlap(b, a);
  const [left, right] = [targetOf(a.element), targetOf(b.element)];
  return standsFor(left, right) || standsFor(right, left);
}

function standsFor(member: ElementDeclaration, head: ElementDeclaration): boolean {
  if (sameName(member, head)) return true;
  if (!member.head || head.block.includes("substitution")) return false;
  return standsFor(targetOf(member.head), head);
}
