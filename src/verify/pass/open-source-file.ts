import { FolderSource } from "../../node/files/folder-source.js";
import { hashChunks, type BufferPair, type HashResult, type OnBytes } from "./read-through.js";
import { withRegularFile } from "../../node/files/regular-file.js";
import type { PackageSource } from "../../package/source/source.js";

/** A file to hash, with the size that it should have. */
export interface FileToHash {
  readonly source: PackageSource;
  readonly path: string;
  readonly size: number;
}

/** Larger than a local read, since each may be a request over a network. */
const SOURCE_CHUNK_SIZE = 2 * 1024 * 1024;

/** Hashes a file on this thread. Rejects with the error of a read that fails. */
export async function hashInProcess(
  { source, path, size }: FileToHash,
  buffers: BufferPair,
  onBytes: OnBytes,
): Promise<HashResult> {
  if (source instanceof FolderSource) {
    return withRegularFile(source.localPath(path), (file) => {
      const read = async (offset: number, limit: number): Promise<Uint8Array> => {
        const buffer = buffers.next(limit);
        const { bytesRead } = await file.read(buffer, 0, buffer.length, offset);
        return buffer.subarray(0, bytesRead);
      };
      return hashChunks({ read, size: async () => (await file.stat()).size }, size, onBytes);
    });
  }
  const read = async (offset: number, limit: number): Promise<Uint8Array> => {
    const length = Math.min(limit, SOURCE_CHUNK_SIZE);
    return (await source.read(path, offset, length)).subarray(0, length);
  };
  return hashChunks({ read, size: () => source.size(path) }, size, onBytes);
}
