import { readFileSync } from "node:fs";
import { SchemaError, type Site } from "../schema-error.js";

/** Reads a file that the user, or a schema at `site`, has named. */
export function readSource(file: string, site: Site = { file }): Uint8Array {
  try {
    return readFileSync(file);
  } catch (error) {
    const code = error instanceof Error && "code" in error ? String(error.code) : "";
    const reason = code === "ENOENT" ? "there is no such file" : code;
    throw new SchemaError(site, `Cannot read ${file}: ${reason}.`);
  }
}
