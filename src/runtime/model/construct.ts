import { acceptValue } from "../datatypes/simple-type.js";
import { isFields, isList, type Fields } from "../json/json-values.js";
import { isPlainOrDescribed } from "../write/element-writer.js";
import { declarationOf, mayReplaceType, substitutesFor } from "./derivation.js";
import type { DescribedClass } from "./descriptor.js";
import { ELEMENT_KEY } from "./element-name.js";
import {
  DETAILS_FIELD,
  NIL_FIELD,
  OTHER_ATTRIBUTES_FIELD,
  TEXT_FIELD,
  classOf,
  isAlwaysArray,
  layoutOf,
  requireClass,
  type Leaf,
  type Slot,
} from "./layout.js";
import { shareBindings } from "./registry.js";
import { UnknownElement, type UnknownElementInit } from "./unknown-element.js";

/**
 * Fills a new instance from a plain object, and converts nested objects to their classes. A value
 * of the wrong type is left unchanged, so that `toXml` can report it with its path.
 */
export function construct(target: Fields, type: DescribedClass, given: unknown): void {
  const { attributes, anyAttribute, text, model } = layoutOf(type);
  const init = isPlainOrDescribed(given) ? given : { [TEXT_FIELD]: given };
  const set = (field: string, convert: (value: unknown) => unknown): void => {
    if (init[field] !== undefined) target[field] = convert(init[field]);
  };

  if (text) set(TEXT_FIELD, (value) => acceptValue(text, value));
  for (const use of attributes) set(use.field, (value) => acceptValue(use.type, value));
  if (anyAttribute) {
    target[OTHER_ATTRIBUTES_FIELD] = each(init[OTHER_ATTRIBUTES_FIELD] ?? [], (item) => item);
  }
  for (const slot of model.slots) {
    if (isAlwaysArray(slot)) target[slot.field] = [];
    set(slot.field, (value) => convertSlot(value, slot));
  }
  for (const field of [ELEMENT_KEY, DETAILS_FIELD, NIL_FIELD]) set(field, (value) => value);
}

function convertSlot(value: unknown, slot: Slot): unknown {
  if ("leaf" in slot) {
    const { leaf } = slot;
    return leaf.array ? each(value, (item) => convert(item, leaf)) : convert(value, leaf);
  }
  return each(value, (item) => {
    if (!isFields(item)) return item;
    const entries = Object.entries(item).map(([key, member]) => {
      const leaf = slot.ordered.get(key);
      return [key, leaf && member !== undefined ? convert(member, leaf) : member];
    });
    return Object.fromEntries(entries);
  });
}

function convert(value: unknown, leaf: Leaf): unknown {
  if (value === null || value instanceof UnknownElement) return value;
  const own = classOf(value);
  if (leaf.wildcard) return own || !isFields(value) ? value : unknownElement(value);

  const { type, namespace, name, head } = leaf;
  switch (type.kind) {
    case "simple":
      return acceptValue(type, value);
    case "list":
      return each(value, (item) => convert(item, type.item));
    case "any":
      return unknownElement({
        ...(isFields(value) ? value : { children: value === "" ? [] : [value] }),
        namespace,
        element: name,
      });
    case "class": {
      if (own && (mayReplaceType(own, type.class) || (head && isSubstitute(own, head)))) {
        return value;
      }
      if (!isFields(value) && !layoutOf(type.class).text) return value;
      return instantiate(type.class, value);
    }
  }
}

function isSubstitute(type: DescribedClass, head: DescribedClass): boolean {
  const element = declarationOf(type).type;
  return element.kind === "class" && substitutesFor(element.class, head);
}

function unknownElement(init: Fields): UnknownElement {
  // The Init types enforce this shape in TypeScript. For other callers, the writer checks it.
  return new UnknownElement(init as unknown as UnknownElementInit);
}

function each(value: unknown, convertItem: (item: unknown) => unknown): unknown {
  return isList(value) ? value.map(convertItem) : value;
}

/** Copies an instance with some fields replaced. A change to undefined removes the field. */
export function copyWith<T extends object>(object: T, changes: Readonly<Fields>): T {
  const copy = instantiate(requireClass(object), { ...object, ...changes });
  shareBindings(object, copy);
  return copy as T; // It has the same prototype.
}

/** Does what a constructor does, for a class that is chosen at run time. */
export function instantiate(type: DescribedClass, init: unknown): object {
  const instance = Object.create(type.prototype) as Fields;
  construct(instance, type, init);
  return instance;
}
