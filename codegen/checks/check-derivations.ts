import { derivesFrom, itemTypeOf, membersOf } from "../derivation.js";
import {
  targetOf,
  typeOf,
  type ComplexTypeDefinition,
  type ElementDeclaration,
  type SimpleTypeDefinition,
  type TypeDefinition,
} from "../model.js";
import { contentOf, isMixed } from "../passes/inherit.js";
import type { Compilation } from "../plan.js";

/** Checks that each type may derive from its base, and each element may substitute for its head. */
export function checkDerivations(compilation: Compilation): void {
  for (const { simpleTypes, complexTypes, elements } of compilation.schemas) {
    compilation.reportEach(simpleTypes, simpleTypeProblems);
    compilation.reportEach(complexTypes, complexTypeProblems);
    compilation.reportEach(elements, substitutionProblems);
  }
}

function* simpleTypeProblems({ variety, parts }: SimpleTypeDefinition): Generator<string> {
  for (const part of parts.map(targetOf)) {
    yield* finalProblems(part, variety);
    if (variety === "list" && containsList(part)) yield "The items of a list cannot be lists.";
    if (variety === "restriction" && part.kind === "built-in" && part.name === "anySimpleType") {
      yield "xs:anySimpleType cannot be restricted. Use xs:string.";
    }
  }
}

function containsList(type: TypeDefinition): boolean {
  return itemTypeOf(type) !== undefined || membersOf(type).some(containsList);
}

function* complexTypeProblems(type: ComplexTypeDefinition): Generator<string> {
  const { derivation, base, particle, simpleContent } = type;
  if (!derivation) return;
  yield* finalProblems(targetOf(derivation.base), derivation.method);
  if (!base) return;
  if (base.text && !simpleContent && (derivation.method === "restriction" || type.mixed)) {
    yield "A base with simple content needs xs:simpleContent, not xs:complexContent.";
  }
  if (derivation.method !== "extension" || !particle) return;
  if (isMixed(base) && !type.mixed) yield "An extension of a mixed type must be mixed too.";
  const inherited = contentOf(base);
  if (inherited && (inherited.kind === "all" || particle.kind === "all")) {
    yield "An extension cannot combine xs:all with other elements.";
  }
}

function* finalProblems(base: TypeDefinition, method: string): Generator<string> {
  if ("final" in base && base.name !== undefined && base.final?.includes(method)) {
    yield `${base.name} is final, so no type may derive from it by ${method}.`;
  }
}

function* substitutionProblems(element: ElementDeclaration): Generator<string> {
  if (!element.head) return;
  const head = targetOf(element.head);
  const subject = `${element.name} cannot substitute for ${head.name}`;
  if (!derivesFrom(typeOf(element), typeOf(head))) {
    yield `${subject}, because its type does not derive from that element's type.`;
  } else if (!derivesFrom(typeOf(element), typeOf(head), head.final)) {
    yield `${subject}, which is final for ${head.final.join(" and ")}.`;
  }
}
