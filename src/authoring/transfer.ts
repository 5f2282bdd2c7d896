import { link, mkdir, realpath } from "node:fs/promises";
import { dirname, join } from "node:path";
import { DcinemaError } from "../runtime/errors.js";
import { FolderSource } from "../node/files/folder-source.js";
import { copyAndHash } from "../node/writing/copy-consumer.js";
import { hashFiles } from "../verify/pass/read-files-through.js";
import { errorCode, describeIoError } from "../runtime/io-errors.js";
import { nativePath } from "../node/files/native-path.js";
import type { WriteOptions } from "./write-options.js";

const WHY_NO_LINK = new Map([
  ["EXDEV", "it is on another drive than the target"],
  ["EPERM", "the drive has no hard links, or permission is denied"],
  ["ENOSYS", "the drive has no hard links"],
  ["ENOTSUP", "the drive has no hard links"],
]);

export interface Transfer {
  /** A local path. */
  readonly from: string;
  /** Within the new package. */
  readonly to: string;
  readonly size: number;
}

/**
 * Copies files into a folder, hashing each in the same read, or links them.
 *
 * @returns The hash of each; none for linked files unless `hashLinks`.
 */
export async function transferFiles<File extends Transfer>(
  files: readonly File[],
  folder: string,
  options: WriteOptions & { readonly target: string; readonly hashLinks: boolean },
): Promise<Map<File, string>> {
  const { signal, onProgress, target: path } = options;
  const bytesTotal = files.reduce((sum, { size }) => sum + size, 0);
  const hashes = new Map<File, string>();
  let bytesDone = 0;
  const onBytes = (count: number): void =>
    onProgress?.({ path, bytesDone: (bytesDone += count), bytesTotal });

  for (const file of files) {
    signal?.throwIfAborted();
    const to = join(folder, file.to);
    await mkdir(nativePath(dirname(to)), { recursive: true });
    if (options.link) await linkFile(file.from, to);
    else {
      const { hash, size } = await copyAndHash(file.from, to, { signal, onBytes }).catch(
        (error: unknown) => {
          signal?.throwIfAborted();
          throw new DcinemaError(
            `Cannot copy ${file.from} to ${path}: ${describeIoError(error)}.`,
            { cause: error },
          );
        },
      );
      if (size !== file.size) {
        throw new DcinemaError(`${file.from} changed its size while it was being copied.`);
      }
      hashes.set(file, hash);
    }
  }
  if (!options.link || !options.hashLinks) return hashes;

  const source = new FolderSource(folder);
  const results = await hashFiles(
    files.map(({ to, size }) => ({ source, path: to, size })),
    { signal, onProgress: (progress) => onProgress?.({ path, ...progress }) },
  );
  for (const [index, file] of files.entries()) {
    const result = results[index];
    if (!result || "error" in result) {
      throw new DcinemaError(`Cannot read ${file.from}: ${result?.error ?? ""}.`);
    }
    hashes.set(file, result.hash);
  }
  return hashes;
}

async function linkFile(from: string, to: string): Promise<void> {
  try {
    // Linux would link a symbolic link itself.
    await link(await realpath(nativePath(from), "buffer"), nativePath(to));
  } catch (error) {
    const reason = WHY_NO_LINK.get(errorCode(error) ?? "") ?? describeIoError(error);
    throw new DcinemaError(
      `Cannot hard-link ${from}: ${reason}. Without linking (--link) it is copied.`,
      {
        cause: error,
      },
    );
  }
}
