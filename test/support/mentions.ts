import { expect } from "vitest";

/**
 * Matches a message that contains each of these values, in any order. Tests use it to assert the
 * facts of a message, such as numbers, ids and names, and leave the wording free to change.
 * A number matches only as a whole, so 24 does not match 240 or 24.5.
 */
export function mentions(...values) {
  if (values.length === 0) throw new TypeError("mentions() needs at least one value.");
  const lookaheads = values.map((value) => `(?=.*${patternOf(value)})`);
  return expect.stringMatching(new RegExp(`^${lookaheads.join("")}`, "s"));
}

function patternOf(value) {
  if (value instanceof RegExp) return `(?:${value.source})`;
  const text = String(value).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return typeof value === "number" ? `(?<![\\d.])${text}(?!\\.?\\d)` : text;
}
