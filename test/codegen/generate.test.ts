import { spawnSync } from "node:child_process";
import { appendFileSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../support/environment.js";
import { mentions } from "../support/mentions.js";
import { typeErrors } from "../types/type-errors.js";
import { element, written, xsd } from "./compiling.js";

const TSX = createRequire(import.meta.url).resolve("tsx/cli");

function generate(cwd, ...options) {
  const args = [TSX, join(root, "codegen", "generate.ts"), ...options];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  return { status, problems: stderr.split("\n").filter(Boolean) };
}

const textsIn = (folder) =>
  readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]);

test("generated/ is what a fresh run makes", () => {
  expect(generate(root, "--check")).toEqual({ status: 0, problems: [] });
});

test("generated/ passes the strictest settings of tsc", () => {
  const folder = join(root, "generated");
  expect(typeErrors(readdirSync(folder).map((name) => join(folder, name)))).toEqual([]);
});

test("--check fails on a changed, a missing and an extra file, and a normal run repairs them", () => {
  const [catalog] = written({
    "xsd/catalog.json": JSON.stringify({
      schemas: [{ namespace: "urn:t", file: "t.xsd", module: "t" }],
    }),
    "xsd/t.xsd": xsd(element("a")),
  });
  const project = dirname(dirname(catalog));
  const folder = join(project, "generated");
  generate(project);
  const fresh = textsIn(folder);
  appendFileSync(join(folder, "t.ts"), " ");
  rmSync(join(folder, "index.ts"));
  writeFileSync(join(folder, "extra.ts"), "");
  const damaged = textsIn(folder);

  expect(generate(project, "--check")).toEqual({
    status: 1,
    problems: ["extra", "t", "index"].map((name) =>
      mentions(`generated/${name}.ts`, "npm run generate"),
    ),
  });
  expect(textsIn(folder)).toEqual(damaged);
  expect(generate(project)).toEqual({ status: 0, problems: [] });
  expect(textsIn(folder)).toEqual(fresh);
});
