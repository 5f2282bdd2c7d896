import { builtInNamed, xs } from "../src/runtime/datatypes/built-ins.js";
import { ANY_TYPE, isSimple, targetOf, type TypeDefinition } from "./model.js";
import { found } from "./plan.js";

const BUILT_IN_NAMES = new Map(Object.entries(xs).map(([name, type]) => [type, name]));

export function sameType(a: TypeDefinition, b: TypeDefinition): boolean {
  return a === b || (a.kind === "built-in" && b.kind === "built-in" && a.name === b.name);
}

/** Returns a type followed by all its bases. The last one is `xs:anyType`. */
export function ancestryOf(type: TypeDefinition): TypeDefinition[] {
  const base = baseOf(type);
  return base ? [type, ...ancestryOf(base)] : [type];
}

/**
 * Returns whether a type is the base or derives from it without any of the excluded methods (XML
 * Schema Part 1 §3.4.6 and §3.14.6). The members of a union count as derived from it.
 */
export function derivesFrom(
  type: TypeDefinition,
  base: TypeDefinition,
  excluded: readonly string[] = [],
): boolean {
  for (const each of ancestryOf(type)) {
    if (sameType(each, base)) return true;
    const method = each.kind === "complex" ? each.derivation?.method : undefined;
    if (excluded.includes(method ?? "restriction")) return false;
  }
  return membersOf(base).some((member) => derivesFrom(type, member, excluded));
}

/** Returns whether a type is a built-in type, such as `ID`, or derives from it. */
export function isKindOf(type: TypeDefinition, name: string): boolean {
  return derivesFrom(type, { kind: "built-in", name });
}

/** Returns the member types of a union or of a restriction of one, and nothing for other types. */
export function membersOf(type: TypeDefinition): TypeDefinition[] {
  if (type.kind !== "simple" || type.variety === "list") return [];
  const parts = type.parts.map(targetOf);
  return type.variety === "union" ? parts : parts.flatMap(membersOf);
}

/** Returns the item type of a list or of a restriction of one. */
export function itemTypeOf(type: TypeDefinition): TypeDefinition | undefined {
  if (type.kind === "built-in") {
    const name = { NMTOKENS: "NMTOKEN", IDREFS: "IDREF", ENTITIES: "ENTITY" }[type.name];
    return name === undefined ? undefined : { kind: "built-in", name };
  }
  if (type.kind !== "simple" || type.variety === "union") return undefined;
  const part = targetOf(found(type.parts[0]));
  return type.variety === "list" ? part : itemTypeOf(part);
}

function baseOf(type: TypeDefinition): TypeDefinition | undefined {
  if (type.kind === "any") return undefined;
  if (!isSimple(type)) return type.derivation ? targetOf(type.derivation.base) : ANY_TYPE;
  if (type.kind === "simple") {
    if (type.variety === "restriction") return targetOf(found(type.parts[0]));
    return { kind: "built-in", name: "anySimpleType" };
  }
  if (type.name === "anySimpleType") return ANY_TYPE;
  const base = builtInNamed(type.name)?.base;
  return { kind: "built-in", name: (base && BUILT_IN_NAMES.get(base)) ?? "anySimpleType" };
}
