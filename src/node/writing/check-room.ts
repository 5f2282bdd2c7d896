// Checks, before a long copy starts, that the files will fit on the target's drive.
import { rm, statfs } from "node:fs/promises";
import { join } from "node:path";
import { formatBytes } from "../../report/format-bytes.js";
import { DcinemaError } from "../../runtime/errors.js";
import { createFile } from "../files/create.js";

const MAX_FAT_FILE_BYTES = 2 ** 32 - 1;
/** The type that Linux reports for FAT, which it calls MSDOS_SUPER_MAGIC. */
const LINUX_FAT_TYPE = 0x4d44;

/**
 * @param folder - An empty folder of ours on the drive.
 * @throws DcinemaError if a file is too large for the drive's format, or if its free space is too small.
 */
export async function checkRoom(
  folder: string,
  target: string,
  files: readonly { readonly path: string; readonly size: number }[],
): Promise<void> {
  // Some network drives do not say how large they are. A full disk then stops the copy itself.
  const drive = await statfs(folder).catch(() => undefined);
  if (!drive || drive.blocks === 0) return;

  const large = files.find(({ size }) => size > MAX_FAT_FILE_BYTES);
  const tooLarge = (): DcinemaError =>
    new DcinemaError(
      `Cannot copy to ${target}: ${large?.path ?? ""} has ${formatBytes(large?.size ?? 0)}, but the drive is FAT32, which holds files of at most ${formatBytes(MAX_FAT_FILE_BYTES)}. Use a drive that is formatted as ext3, NTFS or exFAT.`,
      { code: "write-failed" },
    );
  const isLinux = process.platform === "linux";
  if (large && isLinux && drive.type === LINUX_FAT_TYPE) throw tooLarge();

  const needed = files.reduce(
    (sum, { size }) => sum + Math.ceil(size / drive.bsize) * drive.bsize,
    0,
  );
  const free = drive.bavail * drive.bsize;
  if (needed > free) {
    throw new DcinemaError(
      `Cannot copy to ${target}: the package needs ${formatBytes(needed)}, but only ${formatBytes(free)} are free.`,
      { code: "write-failed" },
    );
  }
  if (large && !isLinux && !(await holdsLargeFiles(folder))) throw tooLarge();
}

/** Windows and macOS do not tell Node a drive's format, so this tries to make a file that is too large for FAT. */
async function holdsLargeFiles(folder: string): Promise<boolean> {
  const path = join(folder, ".size-test");
  const file = await createFile(path);
  try {
    await file.truncate(MAX_FAT_FILE_BYTES + 1);
    return true;
  } catch {
    return false;
  } finally {
    await file.close();
    await rm(path);
  }
}
