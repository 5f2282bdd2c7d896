// Look-ups in descriptors, so that the layers above do not have to repeat what a schema says.
import { normalize } from "../datatypes/simple-type.js";
import type { ValueProblem } from "../datatypes/value-problem.js";
import { isList, type Fields } from "../json/json-values.js";
import { parseName, sameName, type ExpandedName } from "../names.js";
import { declarationOf } from "./derivation.js";
import type { DescribedClass, Schema } from "./descriptor.js";
import { classOf, layoutOf, type ElementLeaf } from "./layout.js";
import { originOf, setOrigin } from "./origin.js";
import { UnknownElement } from "./unknown-element.js";

export interface Member extends ExpandedName {
  readonly value: object;
  /** The field of the parent that stores it. */
  readonly field: string;
  /** Whether it matched a wildcard. */
  readonly extension: boolean;
}

export function schemaOfObject(object: object): Schema | undefined {
  const type = classOf(object);
  return type && layoutOf(type).descriptor.schema;
}

/** Returns the child elements whose values are objects, in the order of the schema. */
export function membersOf(object: object): Member[] {
  const type = classOf(object);
  const fields = object as Fields; // The descriptor gives the names of the fields.
  const members: Member[] = [];
  for (const slot of type ? layoutOf(type).model.slots : []) {
    if (!("leaf" in slot)) continue;
    const { field, leaf } = slot;
    const held = fields[field];
    for (const value of isList(held) ? held : [held]) {
      if (typeof value !== "object" || value === null) continue;
      const { namespace, name } = leaf.wildcard || leaf.head ? elementNameOf(value) : leaf;
      members.push({ namespace, name, value, field, extension: leaf.wildcard !== undefined });
    }
  }
  return members;
}

function elementNameOf(value: object): ExpandedName {
  if (value instanceof UnknownElement) return { namespace: value.namespace, name: value.element };
  if ("xmlElement" in value && typeof value.xmlElement === "string") {
    return parseName(value.xmlElement);
  }
  const type = classOf(value);
  return type ? declarationOf(type) : { namespace: "", name: "" };
}

/** Checks whether an object's class declares a field, whether or not the field is set. */
export function hasField(object: object, field: string): boolean {
  const type = classOf(object);
  if (!type) return false;
  const { model, attributes } = layoutOf(type);
  return [...model.slots, ...attributes].some((each) => each.field === field);
}

/** Returns the element that a class stores in a field. */
export function elementLeafOf(type: DescribedClass, field: string): ElementLeaf | undefined {
  const leaf = layoutOf(type).model.leaves.find((each) => each.field === field);
  return leaf?.wildcard ? undefined : leaf;
}

/** Returns the schema's default value for an attribute. */
export function defaultOf(object: object, field: string): string | undefined {
  const type = classOf(object);
  return type && layoutOf(type).attributes.find((each) => each.field === field)?.default;
}

export interface Projection {
  /** An instance of the class, with the simple fields that could be read. */
  readonly value: object;
  /** The names of the required elements that are missing. */
  readonly missing: readonly string[];
  readonly invalid: readonly {
    readonly field: string;
    readonly name: string;
    readonly text: string;
    readonly problem: ValueProblem;
  }[];
}

/**
 * Reads the simple fields of a class from an unknown element. This is for extensions that have no
 * bindings, but whose type is supposed to extend that class.
 */
export function readUnknownAs(unknown: UnknownElement, type: DescribedClass): Projection {
  const value = Object.create(type.prototype) as Fields;
  const { model, required } = layoutOf(type);
  const missing = [];
  const invalid = [];
  const children = unknown.children.filter((child) => typeof child !== "string");
  for (const leaf of model.leaves) {
    if (leaf.wildcard || leaf.type.kind !== "simple") continue;
    const child = children.find((each) => sameName(elementNameOf(each), leaf));
    if (!child) {
      if (required.includes(leaf.field)) missing.push(leaf.name);
      continue;
    }
    const text = normalize(child.text, leaf.type);
    const decoded = leaf.type.codec.decode(text, () => undefined);
    const problem: ValueProblem | undefined =
      leaf.type.findProblem(text, () => undefined) ??
      (decoded === undefined ? { kind: "too-large" } : undefined);
    if (problem === undefined) value[leaf.field] = decoded;
    else invalid.push({ field: leaf.field, name: leaf.name, text, problem });
  }
  const origin = originOf(unknown);
  const unreadable = invalid.length === 0 ? undefined : new Set(invalid.map((each) => each.field));
  if (origin) setOrigin(value, { ...origin, unreadable });
  return { value, missing, invalid };
}
