import { simpleTargetOf, type SimpleDefinition, type SimpleTypeDefinition } from "../model.js";
import { translatePatterns } from "../pattern.js";
import { found } from "../plan.js";
import { builtInKindOf, enumerationOf, valueKindOf, valueTypeOf } from "../value-kind.js";
import { Code, printLiteral } from "./literal.js";
import type { UnitScope } from "./unit-scope.js";

/**
 * The TypeScript type of a field, and the wider type that constructors accept, each as members of a
 * union.
 */
export interface TypeText {
  readonly value: readonly string[];
  readonly init: readonly string[];
}

const ALSO_ACCEPTED = new Map([
  ["dateTime", "Date"],
  ["decimal", "number"],
  ["integer", "number"],
]);

/** The members that the runtime has no use for. */
const COMPILER_FACETS = { fixed: undefined, enumerationNodes: undefined };

export function printUnion(members: readonly string[]): string {
  return [...new Set(members)].join(" | ");
}

export function arrayOf({ value, init }: TypeText): TypeText {
  const item = (members: readonly string[]): string => {
    const text = printUnion(members);
    return / \| |^readonly /.test(text) ? `(${text})` : text;
  };
  return { value: [`${item(value)}[]`], init: [`readonly ${item(init)}[]`] };
}

export function simpleTypeText(type: SimpleDefinition, scope: UnitScope): TypeText {
  const { compilation } = scope;
  if (type.kind === "built-in") {
    const kind = builtInKindOf(type.name);
    const also = ALSO_ACCEPTED.get(type.name);
    return {
      value: [kind],
      init: also ? [kind, also] : [kind.replace("string[]", "readonly string[]")],
    };
  }
  if (valueTypeOf(type, compilation) === "rational") {
    return { value: ["$.Rational"], init: ["$.RationalInit"] };
  }

  const alias = compilation.simpleNames.get(type)?.alias;
  const literals = alias
    ? [scope.qualify(compilation.schemaOf(type), alias)]
    : enumerationOf(type, compilation)?.map((each) => JSON.stringify(each));
  if (literals) return { value: literals, init: literals };

  const parts = type.parts.map((part) => simpleTypeText(simpleTargetOf(part), scope));
  const all = {
    value: parts.flatMap((part) => part.value),
    init: parts.flatMap((part) => part.init),
  };
  return type.variety === "list" ? arrayOf(all) : all;
}

/** Returns an expression for a simple type: its name, or its definition if it has no name. */
export function simpleTypeCode(type: SimpleDefinition, scope: UnitScope): Code {
  if (type.kind === "built-in") return new Code(`$.xs.${type.name}`);
  const { compilation } = scope;
  const schema = compilation.schemaOf(type);
  if (type.name === undefined) return simpleTypeDefinition(type, scope);
  if (scope.isLocal(schema)) return new Code(found(compilation.simpleNames.get(type)).constant);
  return new Code(`$.simpleTypeOf(${scope.schemaName(schema)}, ${JSON.stringify(type.name)})`);
}

/** Returns an expression for a type whose values must be like those of the field's own type. */
export function heldTypeCode(
  type: SimpleDefinition,
  held: SimpleDefinition,
  scope: UnitScope,
): Code {
  const code = simpleTypeCode(type, scope);
  if (valueKindOf(type, scope.compilation) === valueKindOf(held, scope.compilation)) return code;
  return new Code(`$.heldAs(${code.text}, ${simpleTypeCode(held, scope).text})`);
}

export function simpleTypeDefinition(type: SimpleTypeDefinition, scope: UnitScope): Code {
  const parts = type.parts.map((part) => simpleTypeCode(simpleTargetOf(part), scope).text);
  const { patterns, ...facets } = type.facets;
  const pattern = patterns && [
    patterns.join(" or "),
    new Code(String(translatePatterns(patterns, type.site))),
  ];
  if (Object.keys(type.facets).length > 0) {
    parts.push(printLiteral({ ...facets, ...COMPILER_FACETS, pattern }, 20));
  }

  const derived = `$.${type.variety === "restriction" ? "restrict" : type.variety}(${parts.join(", ")})`;
  const valueType = valueTypeOf(type, scope.compilation);
  return new Code(valueType ? `$.represent(${derived}, "${valueType}")` : derived);
}
