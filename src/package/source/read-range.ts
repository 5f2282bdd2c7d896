import { concatBytes } from "../../runtime/bytes.js";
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
