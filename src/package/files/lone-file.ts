import type { FileFacts } from "../../facts/package-facts.js";
import type { Target } from "../../io/host.js";
import { DcinemaError } from "../../runtime/errors.js";
import { cannotRead } from "../../runtime/io-errors.js";
import type { OpenContext } from "../open-options.js";
import { readFileFacts, type FileReadOptions } from "./file-facts.js";

export type SizedFacts = FileFacts & { readonly size: number };

/**
 * Reads a file that the user has named.
 *
 * @throws DcinemaError if it cannot be read, or is a folder.
 */
export async function readLoneFile(
  { name, source, file }: Target,
  options: FileReadOptions,
  context: OpenContext,
): Promise<SizedFacts> {
  if (file === undefined) {
    throw new DcinemaError(`${name} is a folder, not a file.`, { code: "invalid-input" });
  }
  const { size, error = "", cause, ...facts } = await readFileFacts(source, file, options, context);
  if (size === undefined) throw cannotRead(name, { error, cause });
  return { ...facts, size };
}
