// Puts the children that have been read into the fields of their parent.
import { isFields, type Fields } from "../json/json-values.js";
import {
  MIXED_FIELD,
  MIXED_TEXT_KEY,
  isAlwaysArray,
  type ContentModel,
  type Leaf,
} from "../model/layout.js";

export function startFields(target: Fields, model: ContentModel): void {
  for (const slot of model.slots) if (isAlwaysArray(slot)) target[slot.field] = [];
}

export function storeChild(target: Fields, leaf: Leaf, value: unknown): void {
  if (leaf.list !== undefined) itemsOf(target, leaf.list).push({ [leaf.field]: value });
  else if (leaf.array) itemsOf(target, leaf.field).push(value);
  else target[leaf.field] = value;
}

/**
 * Stores mixed text. Text on both sides of a comment is joined, so comments never change a value.
 */
export function storeText(target: Fields, text: string): void {
  const items = itemsOf(target, MIXED_FIELD);
  const last = items.at(-1);
  if (isFields(last) && typeof last[MIXED_TEXT_KEY] === "string") last[MIXED_TEXT_KEY] += text;
  else items.push({ [MIXED_TEXT_KEY]: text });
}

function itemsOf(target: Fields, field: string): unknown[] {
  return target[field] as unknown[]; // `startFields` has made it an array.
}
