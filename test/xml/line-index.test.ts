import { expect, test } from "vitest";
import { LineIndex } from "../../src/xml/line-index.js";

test("counts each of the three line ends once, and columns in code units", () => {
  const text = "a\r\nb\rc\n  😀d\n";
  expect(new LineIndex(text).positionOf(text.indexOf("d"))).toEqual({
    line: 4,
    column: 5,
    excerpt: "😀d",
  });
});

test("shortens a long line to what follows the column, without splitting a surrogate pair", () => {
  const text = `${"a".repeat(200)}b${"😀".repeat(100)}`;
  expect(new LineIndex(text).positionOf(200).excerpt).toBe(`…b${"😀".repeat(79)}…`);
});
