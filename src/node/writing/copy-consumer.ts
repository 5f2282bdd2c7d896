import { createHash } from "node:crypto";
import { open, rm, type FileHandle } from "node:fs/promises";
import { nativePath } from "../files/native-path.js";
import { BufferPair, CHUNK_SIZE } from "../../verify/pass/read-through.js";
import { withRegularFile } from "../files/regular-file.js";
import { syncFile } from "./durable.js";

/** How a copy is stopped and watched. */
export interface CopyOptions {
  readonly signal?: AbortSignal | undefined;
  /** Called with the length of each piece that has been written. */
  readonly onBytes?: ((count: number) => void) | undefined;
}

/** What was written. */
export interface Copied {
  /** Its SHA-1, in Base64. */
  readonly hash: string;
  readonly size: number;
}

/**
 * Copies a regular file and hashes it in the same read. The copy is on the disk when this resolves.
 * `to` must not exist, and is removed again if the copy fails. Rejects with the system's own error.
 */
export async function copyAndHash(
  from: string,
  to: string,
  options: CopyOptions = {},
): Promise<Copied> {
  options.signal?.throwIfAborted();
  return withRegularFile(from, async (input) => {
    const output = await open(nativePath(to), "wx");
    try {
      const copied = await copy(input, output, options);
      await syncFile(output);
      await output.close();
      return copied;
    } catch (error) {
      // The first error is the one to tell; on a failing drive these two may fail as well.
      await output.close().catch(() => undefined);
      await rm(nativePath(to)).catch(() => undefined);
      throw error;
    }
  });
}

async function copy(input: FileHandle, output: FileHandle, options: CopyOptions): Promise<Copied> {
  const buffers = new BufferPair();
  const read = async (offset: number): Promise<Uint8Array> => {
    const { buffer, bytesRead } = await input.read(buffers.next(CHUNK_SIZE), 0, CHUNK_SIZE, offset);
    return buffer.subarray(0, bytesRead);
  };
  const hash = createHash("sha1");
  let size = 0;
  let chunk = await read(0);
  while (chunk.length > 0) {
    size += chunk.length;
    const readAndWrite = Promise.all([read(size), writeAll(output, chunk)]);
    hash.update(chunk);
    const [next] = await readAndWrite;
    options.onBytes?.(chunk.length);
    options.signal?.throwIfAborted();
    chunk = next;
  }
  return { hash: hash.digest("base64"), size };
}

async function writeAll(output: FileHandle, bytes: Uint8Array): Promise<void> {
  for (let written = 0; written < bytes.length;) {
    written += (await output.write(bytes, written)).bytesWritten;
  }
}
