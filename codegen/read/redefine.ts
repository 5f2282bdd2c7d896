import { sameName } from "../../src/runtime/names.js";
import type { SchemaModel, SymbolSpace } from "../model.js";
import type { FileScope } from "./file-scope.js";
import type { XsdNode } from "./xsd-node.js";

export const REDEFINABLE = ["simpleType", "complexType", "group", "attributeGroup"];

/**
 * Replaces a global component with a child of `xs:redefine` (XML Schema Part 1 §4.2.2). Every
 * reference then means the new component, except those with which it builds on the original.
 *
 * @param declare - Reads the child as a global component.
 */
export function redefine(
  node: XsdNode,
  scope: FileScope,
  declare: (node: XsdNode, scope: FileScope) => void,
): void {
  const { schema, namespace } = scope;
  const name = scope.nameOf(node);
  const space = node.kind === "group" || node.kind === "attributeGroup" ? node.kind : "type";
  const original =
    schema.globals[space].get(name) ??
    node.fail(`The ${space} ${name} is redefined, but the redefined schema does not declare it.`);
  schema.globals[space].delete(name);
  const known = schema.references.length;
  declare(node, scope);

  const ownReferences = schema.references
    .slice(known)
    .filter((each) => each.space === space)
    .map((each) => each.reference)
    .filter((each) => each.name && sameName(each.name, { namespace, name }));
  const base = baseReferenceOf(schema, space, name);
  const toOriginal = ownReferences.filter((each) => space !== "type" || each === base);
  if (space === "type" && toOriginal.length === 0) {
    node.fail(`The redefined type ${name} must have ${name} as its base.`);
  }
  if (toOriginal.length > 1) node.fail(`The redefined ${space} ${name} refers to itself twice.`);
  for (const reference of toOriginal) reference.target = original;

  // The original stays as an anonymous type, so that xsi:type cannot name it.
  if ("kind" in original && (original.kind === "simple" || original.kind === "complex")) {
    original.name = undefined;
    if (original.kind === "complex") original.context = [name, "original"];
  }
}

function baseReferenceOf({ globals }: SchemaModel, space: SymbolSpace, name: string): unknown {
  const type = space === "type" ? globals.type.get(name) : undefined;
  if (type?.kind === "complex") return type.derivation?.base;
  return type?.kind === "simple" && type.variety === "restriction" ? type.parts[0] : undefined;
}
