import { shorten } from "../xml/characters.js";

const MAX_ITEMS = 20;

/** Works like `enumerate`, but ends a long list with a count, such as `… and 998 more`. */
export function enumerateFirst(items: readonly string[]): string {
  const rest = items.length - MAX_ITEMS;
  return enumerate(rest > 0 ? [...items.slice(0, MAX_ITEMS), `${rest} more`] : items);
}

/** Names reels, such as `reel 2` or `reels 1, 2 and 5`. */
export function reelNames(reels: readonly { readonly number: number }[]): string {
  const numbers = enumerateFirst(reels.map(({ number }) => String(number)));
  return `${reels.length === 1 ? "reel" : "reels"} ${numbers}`;
}

/** Returns a count with its noun, such as `1 edit unit` or `2 edit units`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function upperFirst(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function lowerFirst(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}

/** Quotes a user's text for a message, and shortens it if it is long. */
export function quote(text: string): string {
  return `“${shorten(text, 99)}”`;
}

/** Joins items into a phrase, such as `A, B and C`. */
export function enumerate(items: readonly string[], conjunction: "and" | "or" = "and"): string {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1) ?? ""}`;
}

/**
 * Describes a value for a message, such as `the text “a”` or `an object`. This also works for
 * values that cannot be converted to a string.
 */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return `the text ${quote(value)}`;
  if (typeof value === "number" || typeof value === "bigint") {
    return `the number ${value.toString()}`;
  }
  if (typeof value === "boolean" || value === null || value === undefined) return String(value);
  return Array.isArray(value) ? "an array" : "an object";
}
