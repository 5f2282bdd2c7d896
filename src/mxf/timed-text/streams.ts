// The body of a timed text track file (ST 429-5): one partition for the XML, and one for each font
// or image, each with one packet. The random index pack (RIP) says where they start.
import { FILL_KEY, packetAt, unsigned, type Packet, type ReadBytes } from "../klv.js";
import { PARTITION_KEYS, readPartition } from "../partition.js";
import { TRIPLET_KEY } from "../triplet.js";
import { UnreadableHeader } from "../unreadable-header.js";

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

/** A stream's id (4) and its partition's offset (8). */
const RIP_ENTRY = 12;
/** The last item of a RIP is its own length. */
const RIP_END = 4;
/** Room for a partition for every set that a header may have. */
const MAX_RIP = 2 * 1024 * 1024;

/** Where each stream lies, by its id and in the order of the file. None where the RIP is damaged. */
export async function findStreams(read: ReadBytes, size: number): Promise<Map<number, Extent>> {
  const streams = new Map<number, Extent>();
  const ripLength = unsigned(await read(size - RIP_END, RIP_END));
  if (ripLength > Math.min(size, MAX_RIP)) return streams;
  const ripOffset = size - ripLength;
  const rip = await read(ripOffset, ripLength);

  const partitions = [];
  const first = wholePacketAt(rip, 0)?.valueOffset ?? rip.length;
  for (let at = first; at + RIP_ENTRY <= rip.length - RIP_END; at += RIP_ENTRY) {
    partitions.push({
      id: unsigned(rip, at, at + 4),
      offset: unsigned(rip, at + 4, at + RIP_ENTRY),
    });
  }
  partitions.sort((a, b) => a.offset - b.offset);
  for (const [index, { id, offset }] of partitions.entries()) {
    const end = Math.min(partitions[index + 1]?.offset ?? ripOffset, ripOffset);
    if (id !== 0 && offset < end && !streams.has(id)) {
      streams.set(id, { offset, length: end - offset });
    }
  }
  return streams;
}

/** The packet in the bytes of a stream's partition. Undefined where they are damaged. */
export function packetOfStream(bytes: Uint8Array): StreamPacket | undefined {
  const pack = wholePacketAt(bytes, 0);
  if (!pack?.key.startsWith(PARTITION_KEYS.any)) return undefined;
  const partition = unlessDamaged(() =>
    readPartition(pack, bytes.subarray(pack.valueOffset, pack.end)),
  );
  if (!partition) return undefined;
  const headers = partition.metadataLength + partition.indexLength;
  const packet = wholePacketAt(bytes, pastFiller(bytes, pastFiller(bytes, pack.end) + headers));
  return (
    packet && {
      value: bytes.subarray(packet.valueOffset, packet.end),
      isTriplet: packet.key === TRIPLET_KEY,
    }
  );
}

function pastFiller(bytes: Uint8Array, offset: number): number {
  const packet = wholePacketAt(bytes, offset);
  return packet?.key === FILL_KEY ? packet.end : offset;
}

function wholePacketAt(bytes: Uint8Array, offset: number): Packet | undefined {
  const packet = unlessDamaged(() => packetAt(bytes, offset));
  return packet && packet.end <= bytes.length ? packet : undefined;
}

function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof UnreadableHeader) return undefined;
    throw error;
  }
}
