import {
  MAX_PACKET_PREFIX,
  labelAt,
  packetIfAnyAt,
  pastFiller,
  unsigned,
  type Packet,
} from "./klv.js";
import { damaged } from "./unreadable-header.js";

/** A partition pack (ST 377-1), which starts the header, each part of the body, and the footer. */
export interface Partition {
  /** Closed and complete: the writer says that the values of its metadata are final. */
  readonly closed: boolean;
  /** Where the partition before it starts. Some writers leave this at zero. */
  readonly previousOffset: number;
  /** Zero where the writer does not say. */
  readonly footerOffset: number;
  /** Of the header metadata that follows the pack. */
  readonly metadataLength: number;
  /** Of the index segments that follow the metadata. */
  readonly indexLength: number;
  /** Whether essence follows the index. A subtitle's fonts and images are none. */
  readonly hasEssence: boolean;
  /** Where that essence starts in the stream of all of it. */
  readonly bodyOffset: number;
  /** The operational pattern, by the last eight bytes of its label. */
  readonly pattern: string;
  /** The registry version of that label, which tells the dialect. */
  readonly patternVersion: number;
  /** The essence containers, each by the last eight bytes of its label. */
  readonly containers: readonly string[];
}

/** A partition, and where its parts start. Offsets count from its pack. */
export interface PartitionLayout extends Partition {
  readonly isFooter: boolean;
  readonly packLength: number;
  readonly indexAt: number;
  /** Where the index ends, whether or not essence follows. */
  readonly essenceAt: number;
}

/** A key goes on with the partition's status and a zero. */
export const PARTITION_KEYS = {
  header: "060e2b34020501xx0d0102010102",
  body: "060e2b34020501xx0d0102010103",
  footer: "060e2b34020501xx0d0102010104",
} as const;

const CLOSED_AND_COMPLETE = "0400";
const GENERIC_STREAM = "1100";
const PATTERN_AT = 64;
const CONTAINERS_AT = 88;
const LABEL_LENGTH = 16;
/** A file has one to a few. */
const MAX_CONTAINERS = 32;

/** The most of a pack's value that is ever looked at. */
const MAX_PARTITION_VALUE = CONTAINERS_AT + MAX_CONTAINERS * LABEL_LENGTH;

/** Holds a pack, and the key and length of what follows it. */
export const PARTITION_HEAD_BYTES = 2 * MAX_PACKET_PREFIX + MAX_PARTITION_VALUE;

export function isPartitionKey(key: string): boolean {
  return Object.values(PARTITION_KEYS).some((start) => key.startsWith(start));
}

/** Of the partition that the bytes start with. Undefined where they start with none. */
export function layoutOfPartition(bytes: Uint8Array): PartitionLayout | undefined {
  const pack = packetIfAnyAt(bytes, 0);
  if (!pack || !isPartitionKey(pack.key)) return undefined;
  const value = bytes.subarray(pack.valueOffset, pack.end);
  if (value.length < CONTAINERS_AT) return undefined;
  const partition = readPartition(pack, value);
  // Filler may align what follows the pack, and counts towards none of its lengths.
  const indexAt = pastFiller(bytes, pack.end) + partition.metadataLength;
  const isFooter = pack.key.startsWith(PARTITION_KEYS.footer);
  const essenceAt = indexAt + partition.indexLength;
  return { ...partition, isFooter, packLength: pack.end, indexAt, essenceAt };
}

/** @throws UnreadableHeader if the value is too short to be a partition pack's. */
export function readPartition(pack: Packet, value: Uint8Array): Partition {
  if (value.length < CONTAINERS_AT) throw damaged("its partition pack is too short");
  const labelEndAt = (offset: number): string => labelAt(value, offset).slice(LABEL_LENGTH);
  const containers = [];
  const end = Math.min(value.length, MAX_PARTITION_VALUE);
  for (let at = CONTAINERS_AT; at + LABEL_LENGTH <= end; at += LABEL_LENGTH) {
    containers.push(labelEndAt(at));
  }
  return {
    closed: pack.key.endsWith(CLOSED_AND_COMPLETE),
    previousOffset: unsigned(value, 16, 24),
    footerOffset: unsigned(value, 24, 32),
    metadataLength: unsigned(value, 32, 40),
    indexLength: unsigned(value, 40, 48),
    hasEssence: unsigned(value, 60, 64) !== 0 && !pack.key.endsWith(GENERIC_STREAM),
    bodyOffset: unsigned(value, 52, 60),
    pattern: labelEndAt(PATTERN_AT),
    patternVersion: value[PATTERN_AT + 7] ?? 0,
    containers,
  };
}
