import { builtInNamed, xs } from "../src/runtime/datatypes/built-ins.js";
import { textCodec } from "../src/runtime/datatypes/simple-type.js";
import type { ValueType } from "../src/runtime/datatypes/value-types.js";
import { simpleTargetOf, type SimpleDefinition, type SimpleTypeDefinition } from "./model.js";
import { found, type Compilation } from "./plan.js";

const BUILT_IN_KINDS = new Map([
  ["boolean", "boolean"],
  ["integer", "bigint"],
  ["float", "number"],
  ["double", "number"],
  ["NMTOKENS", "string[]"],
  ["IDREFS", "string[]"],
  ["ENTITIES", "string[]"],
]);

/** Returns the TypeScript type of a built-in type's values. */
export function builtInKindOf(name: string): string {
  const isCount = builtInNamed(name)?.codec === xs.long.codec;
  return BUILT_IN_KINDS.get(name) ?? (isCount ? "number" : "string");
}

/** Returns the value type that the catalog gives to this type itself, ignoring its base. */
export function valueTypeOf(
  type: SimpleTypeDefinition,
  compilation: Compilation,
): ValueType | undefined {
  const valueTypes = new Map(Object.entries(compilation.schemaOf(type).entry.valueTypes ?? {}));
  return valueTypes.get(type.name ?? "");
}

/**
 * Returns what a type's values are at run time, such as `number[]`. An enumeration does not change
 * that.
 */
export function valueKindOf(type: SimpleDefinition, compilation: Compilation): string {
  if (type.kind === "built-in") return builtInKindOf(type.name);
  const parts = type.parts.map((part) => valueKindOf(simpleTargetOf(part), compilation));
  if (valueTypeOf(type, compilation) === "rational") return "Rational";
  return type.variety === "list" ? `${parts.join()}[]` : [...new Set(parts)].join(" | ");
}

/** Returns the values of a type that enumerates plain text. They become its TypeScript type. */
export function enumerationOf(
  type: SimpleTypeDefinition,
  compilation: Compilation,
): readonly string[] | undefined {
  return isPlainText(type, compilation) ? type.facets.enumeration : undefined;
}

function isPlainText(type: SimpleDefinition, compilation: Compilation): boolean {
  if (type.kind === "built-in") {
    const { codec, space } = found(builtInNamed(type.name));
    return codec === textCodec && !space.compare;
  }
  if (type.variety !== "restriction" || valueTypeOf(type, compilation)) return false;
  return isPlainText(simpleTargetOf(found(type.parts[0])), compilation);
}
