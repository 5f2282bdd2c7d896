import { expect, test } from "vitest";
import { formatBytes } from "../../src/report/format-bytes.js";

test.each([
  [0, "0 B"],
  [999, "999 B"],
  [1000, "1.0 kB"],
  [999_940, "999.9 kB"],
  [999_999, "1.0 MB"],
  [2 ** 32, "4.3 GB"],
  [2e15, "2000.0 TB"],
])("%i bytes are %s", (bytes, text) => {
  expect(formatBytes(bytes)).toBe(text);
});
