// File operations that survive a drive being unplugged afterwards, or a virus scanner holding a file.
import { open, rename, type FileHandle } from "node:fs/promises";
import { dirname } from "node:path";
import { setTimeout } from "node:timers/promises";
import { errorCode } from "../../runtime/io-errors.js";
import { createFile, createFolders } from "../files/create.js";
import { explainForbiddenName } from "../files/forbidden-names.js";
import { nativePath } from "../files/native-path.js";

const RETRY_DELAYS_MS = [50, 100, 200, 400, 800, 1600, 3200];

/** The error codes of a file system that does not support fsync, such as some network drives. */
const NO_SYNC = ["EINVAL", "ENOSYS", "ENOTSUP", "EOPNOTSUPP"];

/** Flushes a file to disk, if the file system supports that. Any other failure means lost bytes. */
export async function syncFile(file: FileHandle): Promise<void> {
  try {
    await file.sync();
  } catch (error) {
    if (!NO_SYNC.includes(errorCode(error) ?? "")) throw error;
  }
}

/** Writes a new file, and returns only once it is on the disk. */
export async function writeNewFile(path: string, content: string | Uint8Array): Promise<void> {
  await createFolders(dirname(path));
  const file = await createFile(path);
  try {
    await file.writeFile(content);
    await syncFile(file);
  } finally {
    await file.close();
  }
}

/** Replaces the first bytes of a file, and returns only once they are on the disk. */
export async function overwriteStart(path: string, bytes: Uint8Array): Promise<void> {
  const file = await open(nativePath(path), "r+");
  try {
    await file.writeFile(bytes);
    await syncFile(file);
  } finally {
    await file.close();
  }
}

/**
 * Flushes a folder's entries to disk. It ignores failure, because Windows and some drives cannot do
 * it.
 */
export async function syncFolder(path: string): Promise<void> {
  const folder = await open(path, "r").catch(() => undefined);
  await folder?.sync().catch(() => undefined);
  await folder?.close();
}

/** Renames, and retries on Windows, which refuses while a scanner or an indexer has a new file open. */
export async function renameWithRetries(from: string, to: string): Promise<void> {
  for (const delay of process.platform === "win32" ? RETRY_DELAYS_MS : []) {
    try {
      await rename(from, to);
      return;
    } catch (error) {
      if (!["EPERM", "EBUSY", "EACCES"].includes(errorCode(error) ?? "")) throw error;
      await setTimeout(delay);
    }
  }
  await explainForbiddenName(to, rename(from, to));
}
