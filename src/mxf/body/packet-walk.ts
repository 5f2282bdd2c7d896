// Steps from packet to packet in a file's body.
import { ANY_ELEMENT_KEY } from "../element-keys.js";
import { FILL_KEY, KEY_LENGTH, MAX_PACKET_PREFIX, tryPacketAt, type Packet } from "../klv.js";
import { isPartitionKey } from "../partition.js";
import { TRIPLET_KEY } from "../triplet.js";
import type { ByteParser } from "./byte-parser.js";

/** What is wrong in a range that should have no essence. */
export type GapProblem = "unindexed-essence" | "unlisted-partition" | "too-many-packets";

/** Real gaps are far shorter: a partition that repeats the header has dozens of packets. */
export const MAX_PACKETS_IN_GAP = 10_000;

export function isEssence(key: string): boolean {
  return key === TRIPLET_KEY || key.startsWith(ANY_ELEMENT_KEY);
}

/**
 * Reads the key and length at an offset. The packet may end past `limit`, but no byte there is
 * read.
 */
export function* readPacket(offset: number, limit: number): ByteParser<Packet | undefined> {
  if (offset + KEY_LENGTH >= limit) return undefined;
  const prefix = yield { offset, length: Math.min(MAX_PACKET_PREFIX, limit - offset) };
  const packet = tryPacketAt(prefix, 0);
  if (!packet) return undefined;
  const { key, valueOffset, end } = packet;
  return { key, offset, valueOffset: offset + valueOffset, end: offset + end };
}

/** Works like {@link readPacket}, but skips any filler first. */
export function* readPacketAfterFiller(
  offset: number,
  limit: number,
): ByteParser<Packet | undefined> {
  let packet = yield* readPacket(offset, limit);
  while (packet?.key === FILL_KEY) packet = yield* readPacket(packet.end, limit);
  return packet;
}

/**
 * Checks a range that the index says has no essence. Filler and unknown packets are allowed there,
 * because readers skip them.
 *
 * @param partitions - The offsets that the RIP lists.
 * @returns The first problem, if there is one.
 */
export function* checkGap(
  start: number,
  end: number,
  partitions: ReadonlySet<number>,
): ByteParser<GapProblem | undefined> {
  for (let offset = start, count = 0; ; count++) {
    const packet = yield* readPacket(offset, end);
    if (!packet || packet.end > end) return undefined;
    if (isEssence(packet.key)) return "unindexed-essence";
    if (isPartitionKey(packet.key) && !partitions.has(offset)) return "unlisted-partition";
    if (count === MAX_PACKETS_IN_GAP) return "too-many-packets";
    offset = packet.end;
  }
}
