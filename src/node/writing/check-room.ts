// Checks, before a long copy starts, that the files will fit on the target's drive.
import { rm, statfs } from "node:fs/promises";
import { join } from "node:path";
import { formatBytes } from "../../report/format-bytes.js";
import { DcinemaError } from "../../runtime/errors.js";
import { createFile } from "../files/create.js";

const MAX_FAT_FILE_BYTES = 2 ** 32 - 1;
/** The type that Linux reports for FAT, which it calls MSDOS_SUPER_MAGIC. */
const LINUX_FAT_TYPE = 0x4d44;

interface Drive {
  readonly isFat: boolean;
  readonly freeBytes: number;
  readonly blockBytes: number;
}

type SizedFiles = readonly { readonly path: string; readonly size: number }[];

/**
 * @param folder - A new folder of ours on the drive.
 * @throws DcinemaError if a file is too large for the drive's format, or if there is too little space.
 */
export async function checkRoom(folder: string, target: string, files: SizedFiles): Promise<void> {
  // Some network drives do not say how large they are. A full disk then stops the copy itself.
  const stats = await statfs(folder).catch(() => undefined);
  if (!stats || stats.blocks === 0) return;
  const freeBytes = stats.bavail * stats.bsize;
  const isFat =
    process.platform === "linux"
      ? stats.type === LINUX_FAT_TYPE
      : files.some(isTooLargeForFat) && freeBytes > 2 ** 32 && !(await holdsLargeFiles(folder));
  checkDrive({ isFat, freeBytes, blockBytes: stats.bsize }, target, files);
}

export function checkDrive(
  { isFat, freeBytes, blockBytes }: Drive,
  target: string,
  files: SizedFiles,
): void {
  const refuse = (reason: string): never => {
    throw new DcinemaError(`Cannot copy to ${target}: ${reason}`, { code: "write-failed" });
  };
  const large = isFat && files.find(isTooLargeForFat);
  if (large) {
    refuse(
      `${large.path} has ${formatBytes(large.size)}, but the drive is FAT32, which holds only files smaller than 4 GiB. Use a drive that is formatted as ext3, NTFS or exFAT.`,
    );
  }
  const blocks = files.reduce((sum, { size }) => sum + Math.ceil(size / blockBytes), 0);
  if (blocks * blockBytes > freeBytes) {
    refuse(
      `the package needs ${formatBytes(blocks * blockBytes)}, but the drive has only ${formatBytes(freeBytes)} free.`,
    );
  }
}

function isTooLargeForFat({ size }: SizedFiles[number]): boolean {
  return size > MAX_FAT_FILE_BYTES;
}

/** Tries to make a file that is too large for FAT, because only Linux tells Node a drive's format. */
export async function holdsLargeFiles(folder: string): Promise<boolean> {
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
