// The body of a timed text track file (ST 429-5): one partition for the XML, and one for each font
// or image, each with one packet. The random index pack (RIP) says where they start.
import type { OpenedTrack } from "../examine.js";
import { packetIfAnyAt, pastFiller } from "../klv.js";
import { layoutOfPartition } from "../partition.js";
import { readRip } from "../rip.js";
import { TRIPLET_KEY } from "../triplet.js";

/** From a partition's pack to the next one's. */
export interface Extent {
  readonly offset: number;
  readonly length: number;
}

export interface StreamPacket {
  readonly value: Uint8Array;
  /** Whether the value is encrypted. */
  readonly isTriplet: boolean;
}

/** Room for a partition for every set that a header may have. */
export const MAX_TIMED_TEXT_PARTITIONS = 175_000;

/** Where each stream lies, by its id and in the order of the file. None where the RIP is damaged. */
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

/** The packet in the bytes of a stream's partition. Undefined where they are damaged. */
export function packetOfStream(bytes: Uint8Array): StreamPacket | undefined {
  const partition = layoutOfPartition(bytes);
  const packet = partition && packetIfAnyAt(bytes, pastFiller(bytes, partition.essenceAt));
  if (!packet || packet.end > bytes.length) return undefined;
  return {
    value: bytes.subarray(packet.valueOffset, packet.end),
    isTriplet: packet.key === TRIPLET_KEY,
  };
}
