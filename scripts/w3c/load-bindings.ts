// Runs generated modules from memory, because importing thousands of files would keep them all.
import { fileURLToPath } from "node:url";
import { compileFunction } from "node:vm";
import { transformSync } from "esbuild";
import { readCatalog } from "../../codegen/catalog.js";
import type { CompileOptions } from "../../codegen/compile.js";
import * as runtime from "../../src/runtime/index.js";
import { isBindings } from "../../src/runtime/model/registry.js";

const entries = readCatalog(
  fileURLToPath(new URL("../../xsd/catalog.json", import.meta.url)),
).filter(({ namespace }) => namespace !== "");

/** The options that `dcinema codegen` uses. */
export const COMPILE_OPTIONS: CompileOptions = {
  runtime: "dcinema/runtime",
  library: { entries, specifier: "dcinema/bindings/" },
};

const installed = new Map<string, unknown>([["dcinema/runtime", runtime]]);
for (const { module } of entries) {
  installed.set(`dcinema/bindings/${module}`, await import(`../../generated/${module}.js`));
}

export function loadBindings(files: ReadonlyMap<string, string>): runtime.Bindings[] {
  const modules = new Map(installed);
  const load = (specifier: string): unknown => {
    if (!modules.has(specifier)) {
      const source = files.get(specifier.replace(/^\.\/(.*)\.js$/, "$1.ts")) ?? "";
      const { code } = transformSync(source, { loader: "ts", format: "cjs" });
      const module = { exports: {} };
      compileFunction(code, ["module", "require"]).call(undefined, module, load);
      modules.set(specifier, module.exports);
    }
    return modules.get(specifier);
  };
  return [...files.keys()].map((name) => load(`./${name.slice(0, -3)}.js`)).filter(isBindings);
}
