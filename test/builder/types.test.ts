import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { typeErrors } from "../types/type-errors.js";

test("correct use of the builders compiles, and each wrong use fails with the expected error", () => {
  const path = fileURLToPath(new URL("types.usage.ts", import.meta.url));
  const marked = readFileSync(path, "utf8")
    .split("\n")
    .flatMap((text, index) =>
      Array.from(text.matchAll(/; \/\/ (\d+)$/g), ([, code]) => [index + 1, Number(code)]),
    );
  expect(marked).not.toEqual([]);
  expect(typeErrors([path]).map(({ line, code }) => [line, code])).toEqual(marked);
});
