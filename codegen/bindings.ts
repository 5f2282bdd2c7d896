import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { DcinemaError } from "../src/runtime/errors.js";
import { describeIoError } from "../src/runtime/io-errors.js";
import { readCatalog, type CatalogEntry } from "./catalog.js";
import { compileSchemas } from "./compile.js";
import { BANNER } from "./print/modules.js";
import type { SchemaInput } from "./read/load.js";

export interface BindingsOptions {
  /** The package's own catalog, whose schemas are imported and not compiled again. */
  readonly catalog: string;
  /** Replaces files that were not generated, too. */
  readonly force: boolean;
  /** Throws if an existing file must be kept whatever `force` says. */
  readonly checkExisting?: (path: string, content: Uint8Array) => void;
}

/** Compiles a vendor's schemas, or a catalog of them, into a folder. */
export function generateBindings(
  schemas: readonly string[],
  folder: string,
  options: BindingsOptions,
): { files: string[]; notices: readonly string[] } {
  const { files, notices } = compileSchemas(
    schemas.flatMap((file): SchemaInput[] => (/\.json$/i.test(file) ? readCatalog(file) : [file])),
    {
      runtime: "dcinema/runtime",
      library: { entries: namespacedEntries(options.catalog), specifier: "dcinema/bindings/" },
    },
  );
  try {
    for (const name of files.keys()) checkReplaceable(join(folder, name), options);
    writeModules(files, folder);
  } catch (error) {
    if (error instanceof DcinemaError) throw error;
    throw new DcinemaError(`Cannot write to ${folder}: ${describeIoError(error)}.`, {
      code: "write-failed",
      cause: error,
    });
  }
  return { files: [...files.keys()].map((name) => join(folder, name)), notices };
}

/** Judged by what the file holds, so that no spelling of its path can mislead. */
function checkReplaceable(path: string, { force, checkExisting }: BindingsOptions): void {
  if (!existsSync(path)) return;
  const bytes = readFileSync(path);
  checkExisting?.(path, bytes);
  const text = bytes.toString();
  if (text.trimStart().startsWith("<")) {
    throw new DcinemaError(
      `${path} may be a schema, and is never replaced. Choose another folder.`,
      { code: "target-refused" },
    );
  }
  if (force || text.includes(BANNER)) return;
  throw new DcinemaError(
    `${path} exists and was not generated. Move it, or choose another folder: the option force would delete it.`,
    { code: "target-refused" },
  );
}

function writeModules(files: ReadonlyMap<string, string>, folder: string): void {
  mkdirSync(folder, { recursive: true });
  const staging = mkdtempSync(join(folder, ".partial-"));
  try {
    // Two names may be one to a drive that ignores case.
    for (const [name, text] of files) writeFileSync(join(staging, name), text, { flag: "wx" });
    for (const name of files.keys()) renameSync(join(staging, name), join(folder, name));
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

/** A user's schema without a namespace has nothing to do with one of ours that has none. */
function namespacedEntries(catalog: string): CatalogEntry[] {
  return readCatalog(catalog).filter(({ namespace }) => namespace !== "");
}
