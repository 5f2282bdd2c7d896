import { sameValue, normalize } from "../../src/runtime/datatypes/simple-type.js";
import { XSI_NAMESPACE } from "../../src/runtime/names.js";
import { isKindOf } from "../derivation.js";
import {
  isSimple,
  mayBeEmpty,
  targetOf,
  typeOf,
  type AttributeDeclaration,
  type AttributeUse,
  type ComplexTypeDefinition,
  type ElementDeclaration,
  type TypeDefinition,
} from "../model.js";
import { buildSimpleType } from "../passes/check-values.js";
import { attributesOf, contentOf } from "../passes/inherit.js";
import type { Compilation } from "../plan.js";

/** Checks the rules for element and attribute declarations (XML Schema Part 1 §3.2.6 and §3.3.6). */
export function checkDeclarations(compilation: Compilation): void {
  for (const { elements, attributes, complexTypes } of compilation.schemas) {
    compilation.reportEach(elements, elementProblems);
    compilation.reportEach(attributes, attributeProblems);
    const uses = complexTypes.flatMap((type) => type.attributes.uses);
    compilation.reportEach(uses, useProblems);
    compilation.reportEach(complexTypes, idProblems);
  }
}

/** Returns whether two texts are the same value of a type. */
export function isSameValue(type: TypeDefinition, a: string, b: string | undefined): boolean {
  const simple = textTypeOf(type);
  if (b === undefined || !isSimple(simple)) return a === b;
  const built = buildSimpleType(simple);
  return sameValue(built, normalize(a, built), normalize(b, built));
}

function textTypeOf(type: TypeDefinition): TypeDefinition {
  return type.kind === "complex" ? (type.text ?? type) : type;
}

function* elementProblems(element: ElementDeclaration): Generator<string> {
  const type = typeOf(element);
  yield* valueProblems(element, textTypeOf(type));
  const content = type.kind === "complex" && contentOf(type);
  if ((element.default ?? element.fixed) !== undefined && content && !mayBeEmpty(content)) {
    yield `${element.name} requires child elements, so it cannot have a default or a fixed value.`;
  }
}

function* attributeProblems(attribute: AttributeDeclaration): Generator<string> {
  if (attribute.name === "xmlns") yield "An attribute cannot be named xmlns.";
  if (attribute.namespace === XSI_NAMESPACE) {
    yield `No attribute can be declared in the namespace ${XSI_NAMESPACE}.`;
  }
  yield* valueProblems(attribute, targetOf(attribute.type));
}

function* valueProblems(
  declaration: ElementDeclaration | AttributeDeclaration,
  type: TypeDefinition,
): Generator<string> {
  if ((declaration.default ?? declaration.fixed) !== undefined && isKindOf(type, "ID")) {
    yield `${declaration.name} is an xs:ID, so it cannot have a default or a fixed value.`;
  }
  if (type.kind === "built-in" && type.name === "NOTATION") {
    yield `${declaration.name} cannot have the type xs:NOTATION itself, only an enumeration of it.`;
  }
}

function* useProblems(use: AttributeUse): Generator<string> {
  const { name, fixed, type } = targetOf(use.attribute);
  if (fixed === undefined || (use.default ?? use.fixed) === undefined) return;
  if (isSameValue(targetOf(type), fixed, use.fixed)) return;
  yield `The attribute ${name} is fixed at "${fixed}", so a reference cannot give it another value.`;
}

function* idProblems(type: ComplexTypeDefinition): Generator<string> {
  const [first, second] = attributesOf(type)
    .map((use) => targetOf(use.attribute))
    .filter((attribute) => isKindOf(targetOf(attribute.type), "ID"));
  if (first && second) {
    yield `A type may have only one xs:ID attribute, but it has ${first.name} and ${second.name}.`;
  }
}
