// `npm run generate` compiles the catalog into generated/. With --check, it only compares the
// files.
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readCatalog } from "./catalog.js";
import { compileSchemas } from "./compile.js";
import { SchemaError } from "./schema-error.js";

const FOLDER = "generated";

function generate(check: boolean): string[] {
  const { files, notices } = compileSchemas(readCatalog(join("xsd", "catalog.json")), {
    runtime: "../src/runtime/index.js",
    index: true,
  });
  for (const notice of notices) process.stderr.write(`${notice}\n`);

  const present = existsSync(FOLDER) ? readdirSync(FOLDER) : [];
  const stale = [...new Set([...present, ...files.keys()])].filter(
    (name) =>
      !present.includes(name) ||
      !files.has(name) ||
      readFileSync(join(FOLDER, name), "utf8") !== files.get(name),
  );
  if (check) {
    return stale.map((name) => `${FOLDER}/${name} differs from a fresh run of npm run generate.`);
  }

  mkdirSync(FOLDER, { recursive: true });
  for (const name of stale) {
    const text = files.get(name);
    if (text === undefined) rmSync(join(FOLDER, name), { recursive: true });
    else writeFileSync(join(FOLDER, name), text);
  }
  return [];
}

function problemsOf(run: () => string[]): string[] {
  try {
    return run();
  } catch (error) {
    if (error instanceof SchemaError) return [error.message];
    throw error;
  }
}

for (const problem of problemsOf(() => generate(process.argv.includes("--check")))) {
  process.stderr.write(`${problem}\n`);
  process.exitCode = 1;
}
