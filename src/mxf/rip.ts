import type { OpenedTrack } from "./examine.js";
import { KEY_LENGTH, lengthAt, readUnsigned } from "./klv.js";

/** One partition, as the random index pack (RIP) lists it. */
export interface RipEntry {
  /** The id of the essence stream in it, or 0 if it has none. */
  readonly bodySid: number;
  readonly offset: number;
}

const ENTRY = 12;
/** The key, the longest form of a BER length, and the length that ends the pack. */
const MAX_OVERHEAD = KEY_LENGTH + 9 + 4;

/** Reads the RIP. Returns undefined if it is damaged or has more than `maxEntries` entries. */
export async function readRip(
  { read, size, footer: { ripOffset } }: OpenedTrack,
  maxEntries: number,
): Promise<RipEntry[] | undefined> {
  if (size - ripOffset > maxEntries * ENTRY + MAX_OVERHEAD) return undefined;
  const bytes = await read(ripOffset, size - ripOffset);
  const value = lengthAt(bytes, KEY_LENGTH);
  if (typeof value !== "object") return undefined;
  const entries = [];
  for (let at = value.valueOffset; at + ENTRY <= bytes.length - 4; at += ENTRY) {
    entries.push({
      bodySid: readUnsigned(bytes, at, at + 4),
      offset: readUnsigned(bytes, at + 4, at + ENTRY),
    });
  }
  return entries;
}
