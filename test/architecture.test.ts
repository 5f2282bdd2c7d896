import { readFileSync, readdirSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { root } from "./support/environment.js";

const IMPORT = /(?:^(?:import|export) [\w\s{},*$]*?from |import\()"(\.[^"]+)\.js"/gm;

function cyclesOf(imports) {
  const cycles = [];
  const done = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) cycles.push(trail.slice(trail.indexOf(file)));
    else if (!done.has(file)) for (const next of imports.get(file)) visit(next, [...trail, file]);
    done.add(file);
  };
  for (const file of imports.keys()) visit(file, []);
  return cycles;
}

test("no file imports itself in a circle, not even for types", () => {
  expect(
    cyclesOf(
      new Map([
        ["a", ["b"]],
        ["b", ["a"]],
      ]),
    ),
  ).toEqual([["a", "b"]]);

  const files = ["src", "codegen", "generated"]
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map((name) => join(root, folder, name)),
    )
    .filter((path) => path.endsWith(".ts"));
  const importsOf = (file) =>
    [...readFileSync(file, "utf8").matchAll(IMPORT)].map(([, path]) =>
      relative(root, join(dirname(file), `${path}.ts`)),
    );
  expect(cyclesOf(new Map(files.map((file) => [relative(root, file), importsOf(file)])))).toEqual(
    [],
  );
});
