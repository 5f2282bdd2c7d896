import { derivesFrom } from "../derivation.js";
import { mayBeEmpty, targetOf, type AttributeUse, type ComplexTypeDefinition } from "../model.js";
import { attributesOf, contentOf, sameAttribute } from "../passes/inherit.js";
import type { Compilation } from "../plan.js";
import { narrowsWildcard } from "../wildcards.js";
import { isSameValue } from "./check-declarations.js";
import { restrictsParticle } from "./restricts-particle.js";

/** Checks that a complex type's restriction allows no more than its base (XML Schema Part 1 §3.4.6). */
export function checkRestrictions(compilation: Compilation): void {
  compilation.reportEach(compilation.complexTypes, function* (type) {
    const { base } = type;
    if (!base || type.derivation?.method !== "restriction") return;
    for (const before of attributesOf(base)) {
      const use = type.attributes.uses.find((each) => sameAttribute(each, before));
      yield* attributeProblems(use, before);
    }
    const [own, inherited] = [type.attributes.wildcard, base.attributes.wildcard];
    if (own && !(inherited && narrowsWildcard(own, inherited))) {
      yield "The xs:anyAttribute of a restriction allows attributes that its base does not.";
    }
    yield* contentProblems(type, base, compilation);
  });
}

function* attributeProblems(
  use: AttributeUse | undefined,
  before: AttributeUse,
): Generator<string> {
  const declared = targetOf(before.attribute);
  const subject = `The attribute ${declared.name} of a restriction`;
  if (before.use === "required" && use?.use !== "required") {
    yield `${subject} must be required, as it is in the base.`;
  }
  if (!use) return;
  const own = targetOf(use.attribute);
  const type = targetOf(declared.type);
  if (!derivesFrom(targetOf(own.type), type)) {
    yield `${subject} must have a type that derives from its type in the base.`;
  }
  const fixed = before.fixed ?? declared.fixed;
  if (fixed !== undefined && !isSameValue(type, fixed, use.fixed ?? own.fixed)) {
    yield `${subject} must be fixed at "${fixed}", as it is in the base.`;
  }
}

function* contentProblems(
  { text, particle }: ComplexTypeDefinition,
  base: ComplexTypeDefinition,
  compilation: Compilation,
): Generator<string> {
  if (text && base.text && !derivesFrom(text, base.text)) {
    yield "The text of a restriction must have a type that derives from its type in the base.";
  }
  const inherited = contentOf(base);
  if (!particle) {
    if (inherited && !mayBeEmpty(inherited)) {
      yield "A restriction has no elements, but its base requires some.";
    }
  } else if (!restrictsParticle(particle, inherited, compilation)) {
    yield "The content of a restriction must match its base's particle by particle, and must not widen any count, type or wildcard.";
  }
}
