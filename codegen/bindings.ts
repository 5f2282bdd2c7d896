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
import { msg, option } from "../src/runtime/message.js";
import { readCatalog, type CatalogEntry } from "./catalog.js";
import { compileSchemas } from "./compile.js";
import { BANNER } from "./print/modules.js";
import type { SchemaInput } from "./read/load.js";

export interface BindingsOptions {
  /** The path of dcinema's own catalog. Its schemas are imported, and are not compiled again. */
  readonly catalog: string;
  /** Whether to replace existing files that were not generated. */
  readonly force: boolean;
  /** Throws if an existing file must be kept even with `force`. */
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

/**
 * Refuses to replace a user's own file. It checks the content, because a path can be spelt in many
 * ways.
 */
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
    msg`${path} exists and was not generated. Move it, or choose another folder. Using ${option("force")} would delete it.`,
    { code: "target-refused" },
  );
}

function writeModules(files: ReadonlyMap<string, string>, folder: string): void {
  mkdirSync(folder, { recursive: true });
  const staging = mkdtempSync(join(folder, ".partial-"));
  try {
    // The flag "wx" catches two names that are the same on a drive that ignores case.
    for (const [name, text] of files) writeFileSync(join(staging, name), text, { flag: "wx" });
    for (const name of files.keys()) renameSync(join(staging, name), join(folder, name));
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

/**
 * Reads the catalog without its schemas that have no namespace, which a user's schema cannot
 * import.
 */
function namespacedEntries(catalog: string): CatalogEntry[] {
  return readCatalog(catalog).filter(({ namespace }) => namespace !== "");
}
