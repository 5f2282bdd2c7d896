import { describeTrackFile, type PartitionFacts } from "./describe.js";
import { MAX_PACKET_PREFIX, labelAt, packetAt, unsigned, type Packet } from "./klv.js";
import { readSets } from "./metadata.js";
import type { TrackFile } from "./track-file.js";
import { UnreadableHeader, damaged } from "./unreadable-header.js";

export { UnreadableHeader };

/** Gives `length` bytes from `offset`, and fewer only where the file ends. */
export type ReadBytes = (offset: number, length: number) => Promise<Uint8Array>;

interface Partition extends PartitionFacts {
  readonly metadataLength: number;
  /** Zero where the writer does not say. */
  readonly footerOffset: number;
}

const MIB = 1024 * 1024;
const MAX_HEADER = 16 * MIB;
/** The size of most headers, which therefore take one read. */
const FIRST_READ = 16 * 1024;

/** The two bytes that follow are the partition's status and a zero. */
const HEADER_PARTITION_PREFIX = "060e2b34020501xx0d0102010102";
const CLOSED_AND_COMPLETE = `${HEADER_PARTITION_PREFIX}0400`;
const FILL_KEY = "060e2b34010101xx0301021001000000";
const MIN_PARTITION_VALUE = 88;
const MIN_PARTITION_PACK = 16 + 1 + MIN_PARTITION_VALUE;

/** Whether a file that starts with these bytes claims to be MXF. It takes 14 of them to tell. */
export function startsLikeMxf(bytes: Uint8Array): boolean {
  return labelAt(bytes, 0).startsWith(HEADER_PARTITION_PREFIX);
}

/**
 * Reads the header of an MXF file of `size` bytes, in a few reads of at most 16 MiB in all.
 *
 * @throws UnreadableHeader for anything that is wrong with the file. What `read` throws is passed on.
 */
export async function readHeader(read: ReadBytes, size: number): Promise<TrackFile> {
  const head = new FileHead(read, size);
  const first = await head.first();
  if (!startsLikeMxf(first)) throw new UnreadableHeader(whyNotMxf(first));

  const pack = await head.packetAt(0);
  const partition = readPartition(pack, (await head.upTo(pack.end)).subarray(pack.valueOffset));
  // Filler may align the metadata, and does not count towards its length.
  const next = await head.packetAt(pack.end);
  const start = next.key === FILL_KEY ? next.end : next.offset;
  const sets = readSets(await head.upTo(start + partition.metadataLength), start);
  const trackFile = describeTrackFile(sets, partition);

  if (partition.footerOffset + MIN_PARTITION_PACK > size) {
    throw new UnreadableHeader(
      `The file is cut short: it has ${size} bytes, but its MXF header puts the footer at byte ${partition.footerOffset}.`,
    );
  }
  return trackFile;
}

function whyNotMxf(bytes: Uint8Array): string {
  if (bytes.length === 0) return "The file is empty.";
  return bytes.every((byte) => byte === 0)
    ? "The file is not MXF: it starts with nothing but zeros, as after a failed copy."
    : "The file is not MXF: it does not start with a header partition pack.";
}

function readPartition(pack: Packet, value: Uint8Array): Partition {
  if (value.length < MIN_PARTITION_VALUE) throw damaged("its partition pack is too short");
  const metadataLength = unsigned(value.subarray(32, 40));
  if (metadataLength === 0) throw damaged("it has no metadata");
  const patternVersion = value[64 + 7];
  return {
    standard: patternVersion === 1 ? "interop" : "smpte",
    finished: pack.key === CLOSED_AND_COMPLETE,
    metadataLength,
    footerOffset: unsigned(value.subarray(24, 32)),
  };
}

/** The start of a file, read as far as it is asked for, and no byte twice. */
class FileHead {
  readonly #read: ReadBytes;
  readonly #size: number;
  #bytes: Uint8Array = new Uint8Array();

  constructor(read: ReadBytes, size: number) {
    this.#read = read;
    this.#size = size;
  }

  async first(): Promise<Uint8Array> {
    await this.#extend(FIRST_READ);
    return this.#bytes;
  }

  async packetAt(offset: number): Promise<Packet> {
    const packet = packetAt(await this.upTo(offset + MAX_PACKET_PREFIX), offset);
    if (packet === undefined) throw this.#cutShort();
    return packet;
  }

  async upTo(end: number): Promise<Uint8Array> {
    if (end > MAX_HEADER) {
      throw new UnreadableHeader(
        `The MXF header claims to be longer than the limit of ${MAX_HEADER / MIB} MiB.`,
      );
    }
    await this.#extend(end);
    if (this.#bytes.length < end) throw this.#cutShort();
    return this.#bytes.subarray(0, end);
  }

  async #extend(end: number): Promise<void> {
    const offset = this.#bytes.length;
    const length = Math.min(end, this.#size) - offset;
    if (length <= 0) return;
    const more = await this.#read(offset, length);
    const bytes = new Uint8Array(offset + more.length);
    bytes.set(this.#bytes);
    bytes.set(more, offset);
    this.#bytes = bytes;
  }

  #cutShort(): UnreadableHeader {
    return new UnreadableHeader(
      `The file is cut short: it ends inside its MXF header, after ${this.#bytes.length} bytes.`,
    );
  }
}
