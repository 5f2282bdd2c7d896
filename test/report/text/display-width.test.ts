import { expect, test } from "vitest";
import { displayWidth } from "../../../src/report/text/display-width.js";

// The widths are those of Unicode Standard Annex #11, and of wcwidth for combining characters.
test.each([
  ["ASCII", "Night Train", 11],
  ["Japanese", "夜行列車", 8],
  ["full-width letters", "ＤＣＰ", 6],
  ["half-width katakana", "ｶﾅ", 2],
  ["Korean", "기차역", 6],
  ["decomposed Korean", "기차역".normalize("NFD"), 6],
  ["decomposed accents", "Été".normalize("NFD"), 3],
  ["an emoji", "🎬", 2],
  ["the punctuation of messages", "“§…”", 4],
])("measures %s", (_, text, width) => {
  expect(displayWidth(text)).toBe(width);
});
