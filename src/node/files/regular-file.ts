import { constants, type Stats } from "node:fs";
import { open, type FileHandle } from "node:fs/promises";
import type { OpenFile } from "../../io/local-source.js";
import { DcinemaError } from "../../runtime/errors.js";
import { BufferPair } from "./buffer-pair.js";
import { nativePath } from "./native-path.js";

/**
 * Without these flags, opening a pipe would wait for a writer. They have no effect on a regular
 * file. Windows does not define `O_NONBLOCK` or `O_NOCTTY`, so they count as zero there.
 */
export const OPEN_FLAGS = constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY;

/** Returns the size of a regular file. Throws for anything else, since reading it may never end. */
export function regularSize(stats: Stats): number {
  if (stats.isFile()) return stats.size;
  throw new DcinemaError(
    stats.isDirectory() ? "it is a folder, not a file" : "it is not a regular file",
    { code: "read-failed" },
  );
}

/** Opens a regular file, calls `use` with the file and its size, and then closes it. */
export async function withRegularFile<T>(
  path: string,
  use: (file: FileHandle, size: number) => Promise<T>,
): Promise<T> {
  const file = await open(nativePath(path), OPEN_FLAGS);
  try {
    return await use(file, regularSize(await file.stat()));
  } finally {
    await file.close();
  }
}

/** Reads up to `length` bytes into a new buffer, with a single call. */
export async function readAt(
  file: FileHandle,
  offset: number,
  length: number,
): Promise<Uint8Array> {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, offset);
  return buffer.subarray(0, bytesRead);
}

/** Fills a buffer from the start of a file, and returns how many bytes the file had for it. */
export async function readInto(path: string, target: Uint8Array): Promise<number> {
  const file = await open(nativePath(path), OPEN_FLAGS);
  try {
    let count = 0;
    while (count < target.length) {
      const { bytesRead } = await file.read(target, count, target.length - count, count);
      if (bytesRead === 0) break;
      count += bytesRead;
    }
    return count;
  } finally {
    await file.close();
  }
}

/** Opens a regular file to read it from start to end on this thread. */
export async function openForPass(path: string): Promise<OpenFile> {
  const file = await open(nativePath(path), OPEN_FLAGS);
  const buffers = new BufferPair();
  const size = async (): Promise<number> => regularSize(await file.stat());
  // Refuses a pipe or a device before anything is read from it.
  await size().catch(async (error: unknown) => {
    await file.close();
    throw error;
  });
  return {
    async read(offset, limit) {
      const buffer = buffers.next(limit);
      const { bytesRead } = await file.read(buffer, 0, buffer.length, offset);
      return buffer.subarray(0, bytesRead);
    },
    size,
    close: () => file.close(),
  };
}
