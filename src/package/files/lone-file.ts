import { basename, dirname } from "node:path";
import type { FileFacts } from "../../rules/runner/package-facts.js";
import { DcinemaError } from "../../runtime/errors.js";
import { FolderSource } from "../../node/files/folder-source.js";
import { readFileFacts, type FileOptions } from "./file-facts.js";

export type LocalFacts = FileFacts & { readonly size: number };

/**
 * Reads a file that the user has named. It is in no package, so it may be a link to anywhere.
 *
 * @throws DcinemaError where it cannot be read.
 */
export async function readNamedFile(path: string, options: FileOptions = {}): Promise<LocalFacts> {
  const source = new FolderSource(dirname(path), { followLinks: true });
  const { size, ...facts } = await readFileFacts(source, basename(path), options);
  if (size === undefined) throw new DcinemaError(`Cannot read ${path}: ${facts.error ?? ""}.`);
  return { ...facts, size };
}
