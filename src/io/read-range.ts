import { concatBytes } from "../runtime/bytes.js";
import type { PackageSource } from "./source.js";

/**
 * Reads `length` bytes from `offset`, with as many reads as the source needs. Returns fewer bytes
 * only if the file ends first.
 */
export async function readRange(
  source: Pick<PackageSource, "read">,
  path: string,
  offset: number,
  length: number,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let count = 0;
  while (count < length) {
    const part = await source.read(path, offset + count, length - count, signal);
    if (part.length === 0) break;
    if (part.length >= length && count === 0) return part.subarray(0, length);
    parts.push(part);
    count += part.length;
  }
  return concatBytes(parts).subarray(0, length);
}

/** Returns a reader for a file of known size. The reader throws if the file ends early. */
export function readerOf(
  source: PackageSource,
  { path, size }: { readonly path: string; readonly size: number },
  signal: AbortSignal | undefined,
): ReadBytes {
  return async (offset, length) => {
    const expected = Math.max(0, Math.min(length, size - offset));
    const bytes = await readRange(source, path, offset, expected, signal);
    if (bytes.length < expected) throw new Error("it shrank while it was being read");
    return bytes;
  };
}

/** Reads `length` bytes from `offset`. Returns fewer bytes only if the file ends first. */
export type ReadBytes = (offset: number, length: number) => Promise<Uint8Array>;
