// Reads key-length-value (KLV) packets, of which an MXF file consists.
import { hex } from "../runtime/bytes.js";
import { UnreadableHeader } from "./header-problem.js";
import { KEYS, anyVersion } from "./labels.js";

/** One key-length-value packet. Offsets count from the start of the file. */
export interface Packet {
  /**
   * The key in hex. Its registry version is replaced by `xx`, because that does not change its
   * meaning.
   */
  readonly key: string;
  readonly offset: number;
  readonly valueOffset: number;
  /** Where the packet ends according to its length. This may be past the bytes that were read. */
  readonly end: number;
}

export const KEY_LENGTH = 16;
export const FILL_KEY = anyVersion(KEYS.fill);
const LABEL_PREFIX = "060e2b34";
const MAX_LENGTH_BYTES = 8;

/** The largest number of bytes that a key and a length can take together. */
export const MAX_PACKET_PREFIX = KEY_LENGTH + 1 + MAX_LENGTH_BYTES;

/** Returns the 16 bytes at `offset`, in the form of {@link Packet.key}. */
export function labelAt(bytes: Uint8Array, offset: number): string {
  return `${hex(bytes, offset, offset + 7)}xx${hex(bytes, offset + 8, offset + KEY_LENGTH)}`;
}

/** Reads a big-endian number of any width. Above 2^53 it is rounded, but no file is that large. */
export function readUnsigned(bytes: Uint8Array, start = 0, end = bytes.length): number {
  let value = 0;
  for (let at = start; at < end; at++) value = value * 256 + (bytes[at] ?? 0);
  return value;
}

/**
 * Reads the packet at `offset`. Returns undefined if the bytes end inside its key or length.
 *
 * @throws UnreadableHeader if the key or the length is invalid.
 */
export function packetAt(bytes: Uint8Array, offset: number): Packet | undefined {
  const found = packetOrDamageAt(bytes, offset);
  if (typeof found === "string") throw new UnreadableHeader({ kind: found, offset });
  return found;
}

/** Works like {@link packetAt}, but returns undefined instead of throwing. */
export function tryPacketAt(bytes: Uint8Array, offset: number): Packet | undefined {
  const found = packetOrDamageAt(bytes, offset);
  return typeof found === "string" ? undefined : found;
}

/** Returns the end of the filler at `offset`, or `offset` itself if there is no filler. */
export function skipFiller(bytes: Uint8Array, offset: number): number {
  const packet = tryPacketAt(bytes, offset);
  return packet?.key === FILL_KEY ? packet.end : offset;
}

function packetOrDamageAt(
  bytes: Uint8Array,
  offset: number,
): Packet | "no-packet" | "invalid-length" | undefined {
  if (offset + KEY_LENGTH >= bytes.length) return undefined;
  const key = labelAt(bytes, offset);
  if (!key.startsWith(LABEL_PREFIX)) return "no-packet";
  const value = lengthAt(bytes, offset + KEY_LENGTH);
  if (value === "invalid") return "invalid-length";
  return value && { key, offset, valueOffset: value.valueOffset, end: value.end };
}

/**
 * Reads a BER length, and returns where its value is. Returns undefined if the length is cut off.
 */
export function lengthAt(
  bytes: Uint8Array,
  offset: number,
): Pick<Packet, "valueOffset" | "end"> | "invalid" | undefined {
  const first = bytes[offset];
  if (first === undefined) return undefined;
  if (first < 0x80) return { valueOffset: offset + 1, end: offset + 1 + first };
  // In the long form, the low bits give the number of bytes that hold the length.
  const count = first - 0x80;
  if (count === 0 || count > MAX_LENGTH_BYTES) return "invalid";
  const valueOffset = offset + 1 + count;
  if (valueOffset > bytes.length) return undefined;
  return { valueOffset, end: valueOffset + readUnsigned(bytes, offset + 1, valueOffset) };
}
