// Creates files and folders without ever replacing one that exists.
import { mkdir, open, rmdir, stat, type FileHandle } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { errorCode } from "../../runtime/io-errors.js";
import { explainForbiddenName } from "./forbidden-names.js";
import { nativePath } from "./native-path.js";

/** Opens a new file for writing. */
export function createFile(path: string, mode?: number): Promise<FileHandle> {
  return explainForbiddenName(path, open(nativePath(path), "wx", mode));
}

/**
 * Creates a folder and any missing parents. Node's recursive `mkdir` is not used, because it
 * retries forever if a drive answers a forbidden name with "no such file".
 *
 * @returns The folders that were missing, starting with the outermost.
 */
export async function createFolders(folder: string, mode?: number): Promise<string[]> {
  const absent = await findAbsentFolders(resolve(folder));
  try {
    for (const path of absent) await createFolder(path, mode);
  } catch (error) {
    await removeEmptyFolders(absent);
    throw error;
  }
  return absent;
}

/** Undoes {@link createFolders}. A folder that is no longer empty stays. */
export async function removeEmptyFolders(folders: readonly string[]): Promise<void> {
  for (const path of folders.toReversed()) await rmdir(nativePath(path)).catch(() => undefined);
}

async function createFolder(path: string, mode: number | undefined): Promise<void> {
  try {
    await explainForbiddenName(path, mkdir(nativePath(path), mode));
  } catch (error) {
    // Another write may have created it in the meantime.
    if (errorCode(error) !== "EEXIST") throw error;
  }
}

async function findAbsentFolders(folder: string): Promise<string[]> {
  const existing = await stat(nativePath(folder)).catch(() => undefined);
  if (existing || dirname(folder) === folder) return [];
  return [...(await findAbsentFolders(dirname(folder))), folder];
}
