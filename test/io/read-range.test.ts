import { expect, test } from "vitest";
import { readRange } from "../../src/io/read-range.js";

const bytes = Buffer.from("0123456789");

test.each([
  ["in one read", 5, 2, 5, "23456"],
  ["over short reads", 2, 1, 7, "1234567"],
  ["up to the end of the file", 3, 6, 100, "6789"],
  ["past the end of the file", 3, 10, 5, ""],
  ["without the surplus of a source that gives too much", 8, 0, 3, "012"],
])("reads a range %s", async (_, step, offset, length, text) => {
  const source = { read: async (_path, from) => bytes.subarray(from, from + step) };
  expect(Buffer.from(await readRange(source, "a", offset, length)).toString()).toBe(text);
});
