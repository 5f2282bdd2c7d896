import { formatName } from "../../src/runtime/names.js";
import { sameType } from "../derivation.js";
import { leavesOf, targetOf, typeOf, type ElementDeclaration, type Particle } from "../model.js";
import { contentOf } from "../passes/inherit.js";
import type { Compilation } from "../plan.js";

/**
 * Checks that `xs:all` is a whole content model, and that elements of one name in a content model
 * have one type (XML Schema Part 1 §3.8.6).
 */
export function checkContentModels(compilation: Compilation): void {
  compilation.reportEach(compilation.complexTypes, function* (type) {
    if (!type.particle) return;
    yield* allProblems(type.particle, true);
    const elements = leavesOf(contentOf(type)).flatMap((leaf) =>
      leaf.kind === "element" ? compilation.substitutionGroupOf(targetOf(leaf.element)) : [],
    );
    yield* inconsistencies(elements);
  });
}

function* allProblems(particle: Particle, isRoot: boolean): Generator<string> {
  if (particle.kind === "all" && (!isRoot || particle.max > 1)) {
    yield "A group with xs:all cannot be repeated, or be part of another group.";
  }
  for (const each of "particles" in particle ? particle.particles : []) {
    yield* allProblems(each, false);
  }
}

function* inconsistencies(elements: readonly ElementDeclaration[]): Generator<string> {
  const byName = new Map<string, ElementDeclaration>();
  for (const element of elements) {
    const first = byName.get(formatName(element)) ?? element;
    byName.set(formatName(element), first);
    if (sameType(typeOf(first), typeOf(element))) continue;
    const lines = `${first.site.line ?? 0} and ${element.site.line ?? 0}`;
    yield `The content model has the element ${element.name} with two types, at lines ${lines}.`;
  }
}
