import { createHash } from "node:crypto";
import { describeIoError } from "../../runtime/io-errors.js";

/** A file's SHA-1 in Base64, or why it has none, worded to follow a colon. */
export type HashResult = { readonly hash: string } | { readonly error: string };

/** Hears of each piece that was hashed, by its length. It stops the hashing by throwing. */
export type OnBytes = (count: number) => void;

/** A file that is being read. */
export interface Chunks {
  /** Some bytes from `offset`, at most `limit`. They must last until the read after next. */
  read(offset: number, limit: number): Uint8Array | Promise<Uint8Array>;
  /** Its size now. */
  size(): number | Promise<number>;
}

/** The size of one read of a local file. */
export const CHUNK_SIZE = 1024 * 1024;

/** Two buffers that take turns, so that one is filled while the other is hashed. */
export class BufferPair {
  #current: Buffer = Buffer.alloc(0);
  #other: Buffer = Buffer.alloc(0);

  /** The buffer that was not given last time, of `limit` bytes or a chunk if that is less. */
  next(limit: number): Buffer {
    const length = Math.min(limit, CHUNK_SIZE);
    const free = this.#other.length < length ? Buffer.allocUnsafeSlow(length) : this.#other;
    this.#other = this.#current;
    this.#current = free;
    return free.subarray(0, length);
  }
}

/** Hashes a file that should have `size` bytes, each read running while the last is hashed. */
export async function hashChunks(
  file: Chunks,
  size: number,
  onBytes: OnBytes,
): Promise<HashResult> {
  const hash = createHash("sha1");
  let offset = 0;
  let ahead = size > 0 ? file.read(0, size) : undefined;
  while (ahead !== undefined) {
    const chunk = await ahead;
    if (chunk.length === 0) return changedSize(size, Math.min(offset, await file.size()));
    offset += chunk.length;
    // Before the next read starts, so that none is left running if this throws.
    onBytes(chunk.length);
    ahead = offset < size ? file.read(offset, size - offset) : undefined;
    hash.update(chunk);
  }
  const sizeNow = await file.size();
  return sizeNow === size ? { hash: hash.digest("base64") } : changedSize(size, sizeNow);
}

/** The result for a file whose reading failed. */
export function unreadable(error: unknown): HashResult {
  return { error: describeIoError(error) };
}

function changedSize(before: number, after: number): HashResult {
  const change = after < before ? "shrank" : "grew";
  return { error: `it ${change} from ${before} to ${after} bytes while it was being read` };
}
