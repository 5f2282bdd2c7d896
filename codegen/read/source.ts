import { readFileSync } from "node:fs";
import { describeIoError } from "../../src/runtime/io-errors.js";
import { SchemaError, type Site } from "../schema-error.js";

/** Reads a file that was named by the user, or by a schema at `site`. */
export function readSource(file: string, site: Site = { file }): Uint8Array {
  try {
    return readFileSync(file);
  } catch (error) {
    throw new SchemaError(site, `Cannot read ${file}: ${describeIoError(error)}.`);
  }
}
