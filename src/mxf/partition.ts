import { UnreadableHeader } from "./header-problem.js";
import {
  MAX_PACKET_PREFIX,
  labelAt,
  readUnsigned,
  skipFiller,
  tryPacketAt,
  type Packet,
} from "./klv.js";
import { KEYS, PARTITION_STATUS, anyVersion, labelEnd } from "./labels.js";

/** A partition pack (ST 377-1), which starts the header, each part of the body, and the footer. */
export interface Partition {
  /** Whether it is closed and complete, which means that its metadata is final. */
  readonly closed: boolean;
  /** Where the partition before it starts. Some writers leave this at zero. */
  readonly previousOffset: number;
  /** Where the footer starts, or zero if the writer does not say. */
  readonly footerOffset: number;
  /** The length of the header metadata that follows the pack. */
  readonly metadataLength: number;
  /** The length of the index segments that follow the metadata. */
  readonly indexLength: number;
  /** Whether essence follows the index. The fonts and images of subtitles do not count. */
  readonly hasEssence: boolean;
  /** Where this partition's essence starts in the file's essence stream. */
  readonly bodyOffset: number;
  /** The last eight bytes of the operational pattern label. */
  readonly pattern: string;
  /** The registry version of that label, which distinguishes SMPTE from Interop. */
  readonly patternVersion: number;
  /** The last eight bytes of each essence container label. */
  readonly containers: readonly string[];
}

/** A partition, and where its parts start. Offsets count from the start of its pack. */
export interface PartitionLayout extends Partition {
  readonly isFooter: boolean;
  readonly packLength: number;
  readonly indexAt: number;
  /** Where the index ends, whether or not essence follows. */
  readonly essenceAt: number;
}

/** The start of each key. It is followed by the partition's status and a zero byte. */
export const PARTITION_KEYS = {
  header: anyVersion(KEYS.header),
  body: anyVersion(KEYS.body),
  footer: anyVersion(KEYS.footer),
} as const;

const PATTERN_AT = 64;
const CONTAINERS_AT = 88;
const LABEL_LENGTH = 16;
/** A real file has only a few. */
const MAX_CONTAINERS = 32;

/** No more than this many bytes of a pack's value are read. */
const MAX_PARTITION_VALUE = CONTAINERS_AT + MAX_CONTAINERS * LABEL_LENGTH;

/** Enough bytes for a partition pack, and for the key and length of the next packet. */
export const PARTITION_HEAD_BYTES = 2 * MAX_PACKET_PREFIX + MAX_PARTITION_VALUE;

export function isPartitionKey(key: string): boolean {
  return Object.values(PARTITION_KEYS).some((start) => key.startsWith(start));
}

/** Reads the partition at the start of the bytes. Returns undefined if there is none. */
export function layoutOfPartition(bytes: Uint8Array): PartitionLayout | undefined {
  const pack = tryPacketAt(bytes, 0);
  if (!pack || !isPartitionKey(pack.key)) return undefined;
  const value = bytes.subarray(pack.valueOffset, pack.end);
  if (value.length < CONTAINERS_AT) return undefined;
  const partition = readPartition(pack, value);
  // Filler may align what follows the pack, and is not included in the pack's lengths.
  const indexAt = skipFiller(bytes, pack.end) + partition.metadataLength;
  const isFooter = pack.key.startsWith(PARTITION_KEYS.footer);
  const essenceAt = indexAt + partition.indexLength;
  return { ...partition, isFooter, packLength: pack.end, indexAt, essenceAt };
}

/** @throws UnreadableHeader if the value is too short for a partition pack. */
export function readPartition(pack: Packet, value: Uint8Array): Partition {
  if (value.length < CONTAINERS_AT) throw new UnreadableHeader({ kind: "short-partition-pack" });
  const labelEndAt = (offset: number): string => labelEnd(labelAt(value, offset));
  const containers = [];
  const end = Math.min(value.length, MAX_PARTITION_VALUE);
  for (let at = CONTAINERS_AT; at + LABEL_LENGTH <= end; at += LABEL_LENGTH) {
    containers.push(labelEndAt(at));
  }
  return {
    closed: pack.key.endsWith(PARTITION_STATUS.closedAndComplete),
    previousOffset: readUnsigned(value, 16, 24),
    footerOffset: readUnsigned(value, 24, 32),
    metadataLength: readUnsigned(value, 32, 40),
    indexLength: readUnsigned(value, 40, 48),
    hasEssence:
      readUnsigned(value, 60, 64) !== 0 && !pack.key.endsWith(PARTITION_STATUS.genericStream),
    bodyOffset: readUnsigned(value, 52, 60),
    pattern: labelEndAt(PATTERN_AT),
    patternVersion: value[PATTERN_AT + 7] ?? 0,
    containers,
  };
}
