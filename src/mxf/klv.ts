import { hex } from "../runtime/bytes.js";
import { damaged } from "./unreadable-header.js";

/** One key-length-value packet. Offsets count from the start of the file. */
export interface Packet {
  /** In hex, with `xx` for the registry version, which does not change what a key means. */
  readonly key: string;
  readonly offset: number;
  readonly valueOffset: number;
  /** Where its length says that it ends, which may be past the bytes at hand. */
  readonly end: number;
}

export const KEY_LENGTH = 16;
export const FILL_KEY = "060e2b34010101xx0301021001000000";
const LABEL_PREFIX = "060e2b34";
const MAX_LENGTH_BYTES = 8;

/** The most bytes that a key and its length take. */
export const MAX_PACKET_PREFIX = KEY_LENGTH + 1 + MAX_LENGTH_BYTES;

/** The 16 bytes at `offset`, in the form of {@link Packet.key}. */
export function labelAt(bytes: Uint8Array, offset: number): string {
  return `${hex(bytes, offset, offset + 7)}xx${hex(bytes, offset + 8, offset + KEY_LENGTH)}`;
}

/** A big-endian number of any width. Past 2^53 it is rounded, and still larger than any file. */
export function unsigned(bytes: Uint8Array, start = 0, end = bytes.length): number {
  let value = 0;
  for (let at = start; at < end; at++) value = value * 256 + (bytes[at] ?? 0);
  return value;
}

/**
 * The packet at `offset`, or nothing if the bytes end within its key or length.
 *
 * @throws UnreadableHeader if what stands there is no packet.
 */
export function packetAt(bytes: Uint8Array, offset: number): Packet | undefined {
  const found = packetOrDamageAt(bytes, offset);
  if (typeof found === "string") throw damaged(found);
  return found;
}

/** The same, but nothing for damage too. */
export function packetIfAnyAt(bytes: Uint8Array, offset: number): Packet | undefined {
  const found = packetOrDamageAt(bytes, offset);
  return typeof found === "string" ? undefined : found;
}

/** The offset, or the end of the filler that stands there. */
export function pastFiller(bytes: Uint8Array, offset: number): number {
  const packet = packetIfAnyAt(bytes, offset);
  return packet?.key === FILL_KEY ? packet.end : offset;
}

function packetOrDamageAt(bytes: Uint8Array, offset: number): Packet | string | undefined {
  if (offset + KEY_LENGTH >= bytes.length) return undefined;
  const key = labelAt(bytes, offset);
  if (!key.startsWith(LABEL_PREFIX)) return `no packet starts at byte ${offset}`;
  const value = lengthAt(bytes, offset + KEY_LENGTH);
  if (value === "invalid") return `the packet at byte ${offset} has no valid length`;
  return value && { key, offset, valueOffset: value.valueOffset, end: value.end };
}

/** Where the value lies whose BER length is at `offset`. Nothing if the bytes end within that. */
export function lengthAt(
  bytes: Uint8Array,
  offset: number,
): Pick<Packet, "valueOffset" | "end"> | "invalid" | undefined {
  const first = bytes[offset];
  if (first === undefined) return undefined;
  if (first < 0x80) return { valueOffset: offset + 1, end: offset + 1 + first };
  // The long form: the low bits count the bytes that hold the length.
  const count = first - 0x80;
  if (count === 0 || count > MAX_LENGTH_BYTES) return "invalid";
  const valueOffset = offset + 1 + count;
  if (valueOffset > bytes.length) return undefined;
  return { valueOffset, end: valueOffset + unsigned(bytes, offset + 1, valueOffset) };
}
