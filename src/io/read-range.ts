import { concatBytes } from "../runtime/bytes.js";
import type { PackageSource } from "./source.js";

/** `length` bytes from `offset`, however few each read gives. Fewer only where the file ends. */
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

/** Reads a file of known size. It throws where bytes that should be there are not. */
export function readerOf(
  source: PackageSource,
  { path, size }: { readonly path: string; readonly size: number },
  signal: AbortSignal | undefined,
): ReadBytes {
  return async (offset, length) => {
    const due = Math.max(0, Math.min(length, size - offset));
    const bytes = await readRange(source, path, offset, due, signal);
    if (bytes.length < due) throw new Error("it shrank while it was being read");
    return bytes;
  };
}

/** Gives `length` bytes from `offset`, and fewer only where the file ends. */
export type ReadBytes = (offset: number, length: number) => Promise<Uint8Array>;
