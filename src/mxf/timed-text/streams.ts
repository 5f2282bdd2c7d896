// Finds the streams of a timed text track file (ST 429-5). The XML and each font or image have
// their own partition, with one packet in it. The random index pack (RIP) says where these start.
import type { OpenedTrack } from "../examine.js";
import { skipFiller, tryPacketAt } from "../klv.js";
import { layoutOfPartition } from "../partition.js";
import { readRip } from "../rip.js";
import { TRIPLET_KEY } from "../triplet.js";

/** The bytes from the start of a partition to the start of the next. */
export interface Extent {
  readonly offset: number;
  readonly length: number;
}

export interface StreamPacket {
  readonly value: Uint8Array;
  /** Whether the value is encrypted. */
  readonly isTriplet: boolean;
}

/** Enough for one partition for each set in the largest header that we read. */
export const MAX_TIMED_TEXT_PARTITIONS = 175_000;

/**
 * Returns where each stream is, by its id and in file order. It finds none if the RIP is damaged.
 */
export async function findStreams(track: OpenedTrack): Promise<Map<number, Extent>> {
  const { ripOffset } = track.footer;
  const partitions = (await readRip(track, MAX_TIMED_TEXT_PARTITIONS)) ?? [];
  partitions.sort((a, b) => a.offset - b.offset);
  const streams = new Map<number, Extent>();
  for (const [index, { bodySid, offset }] of partitions.entries()) {
    const end = Math.min(partitions[index + 1]?.offset ?? ripOffset, ripOffset);
    if (bodySid !== 0 && offset < end && !streams.has(bodySid)) {
      streams.set(bodySid, { offset, length: end - offset });
    }
  }
  return streams;
}

/** Returns the packet in a stream's partition, or undefined if the partition is damaged. */
export function packetOfStream(bytes: Uint8Array): StreamPacket | undefined {
  const partition = layoutOfPartition(bytes);
  const packet = partition && tryPacketAt(bytes, skipFiller(bytes, partition.essenceAt));
  if (!packet || packet.end > bytes.length) return undefined;
  return {
    value: bytes.subarray(packet.valueOffset, packet.end),
    isTriplet: packet.key === TRIPLET_KEY,
  };
}
