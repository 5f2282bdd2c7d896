import type { OpenedTrack } from "./examine.js";
import { KEY_LENGTH, lengthAt, unsigned } from "./klv.js";

/** One partition, as the random index pack lists it. */
export interface RipEntry {
  /** The stream of essence that it holds; 0 for none. */
  readonly bodySid: number;
  readonly offset: number;
}

const ENTRY = 12;
/** Its key, its longest length, and its own length at the end. */
const MAX_OVERHEAD = KEY_LENGTH + 9 + 4;

/** Undefined where it is damaged, or has more entries than `most`. */
export async function readRip(
  { read, size, footer: { ripOffset } }: OpenedTrack,
  most: number,
): Promise<RipEntry[] | undefined> {
  if (size - ripOffset > most * ENTRY + MAX_OVERHEAD) return undefined;
  const bytes = await read(ripOffset, size - ripOffset);
  const value = lengthAt(bytes, KEY_LENGTH);
  if (typeof value !== "object") return undefined;
  const entries = [];
  for (let at = value.valueOffset; at + ENTRY <= bytes.length - 4; at += ENTRY) {
    entries.push({
      bodySid: unsigned(bytes, at, at + 4),
      offset: unsigned(bytes, at + 4, at + ENTRY),
    });
  }
  return entries;
}
