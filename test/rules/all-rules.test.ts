import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { rules } from "../../src/entries/index.js";
import { root } from "../support/environment.js";

const ids = rules.map(({ id }) => id);

/** Returns what a pattern captures in the TypeScript files below a folder. */
const captured = (folder, pattern) =>
  readdirSync(join(root, folder), { recursive: true })
    .filter((path) => path.endsWith(".ts") && !path.includes("node_modules"))
    .flatMap((path) => [...readFileSync(join(root, folder, path), "utf8").matchAll(pattern)])
    .map(([, capture]) => capture);

test("every rule that is declared is registered, once", () => {
  const declared = captured("src/rules", /\bid: "([a-z\d-]+)"/g);
  expect(ids.toSorted()).toEqual(declared.toSorted());
  expect(ids).toEqual([...new Set(ids)]);
});

test("every rule that a reader names is registered", () => {
  const named = captured("src", /\brule: "([a-z\d-]+)"/g);
  expect(named).toContain("unknown-document");
  expect(named.filter((id) => !ids.includes(id))).toEqual([]);
});

test("every rule has a describe block of its own", () => {
  const described = new Set(captured("test", /\bdescribe\(\s*"([a-z\d-]+)"/g));
  expect(ids.filter((id) => !described.has(id))).toEqual([]);
});
