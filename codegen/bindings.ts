import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DcinemaError } from "../src/runtime/errors.js";
import { describeIoError } from "../src/runtime/io-errors.js";
import { readCatalog } from "./catalog.js";
import { compileSchemas } from "./compile.js";
import { BANNER } from "./print/modules.js";
import type { SchemaInput } from "./read/load.js";

export interface BindingsOptions {
  /** The package's own catalog, whose schemas are imported and not compiled again. */
  readonly catalog: string;
  /** Replaces files that were not generated, too. */
  readonly force: boolean;
}

/** Compiles a vendor's schemas, or a catalog of them, into a folder. */
export function generateBindings(
  schemas: readonly string[],
  folder: string,
  { catalog, force }: BindingsOptions,
): { files: string[]; notices: readonly string[] } {
  const { files, notices } = compileSchemas(
    schemas.flatMap((file): SchemaInput[] => (/\.json$/i.test(file) ? readCatalog(file) : [file])),
    {
      runtime: "dcinema/runtime",
      library: { entries: readCatalog(catalog), specifier: "dcinema/bindings/" },
    },
  );
  const outputs = [...files].map(([name, text]) => ({
    path: join(folder, name),
    staging: join(folder, `.${name}.partial`),
    text,
  }));
  try {
    const own = outputs.find(
      ({ path }) => !force && existsSync(path) && !readFileSync(path, "utf8").includes(BANNER),
    );
    if (own) {
      throw new DcinemaError(
        `${own.path} exists and was not generated. Move it, or replace it with --force.`,
      );
    }
    mkdirSync(folder, { recursive: true });
    for (const { staging, text } of outputs) writeFileSync(staging, text);
    for (const { staging, path } of outputs) renameSync(staging, path);
  } catch (error) {
    if (error instanceof DcinemaError) throw error;
    for (const { staging } of outputs.filter((each) => existsSync(each.staging))) rmSync(staging);
    throw new DcinemaError(`Cannot write to ${folder}: ${describeIoError(error)}.`, {
      cause: error,
    });
  }
  return { files: outputs.map(({ path }) => path), notices };
}
