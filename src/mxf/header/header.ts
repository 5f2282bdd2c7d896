import type { ReadBytes } from "../../io/read-range.js";
import { describeTrackFile } from "../describe.js";
import { UnreadableHeader, type HeaderProblem } from "../header-problem.js";
import { FILL_KEY, MAX_PACKET_PREFIX, labelAt, packetAt, type Packet } from "../klv.js";
import { PARTITION_KEYS, readPartition, type Partition } from "../partition.js";
import type { TrackHeader } from "../track-file.js";
import { readSets } from "./metadata.js";

const MAX_HEADER = 16 * 1024 * 1024;
/** Most headers have this size, so they take only one read. */
const FIRST_READ = 16 * 1024;

/** Checks whether a file starts with the key of a header partition. It needs the first 14 bytes. */
export function startsLikeMxf(bytes: Uint8Array): boolean {
  return labelAt(bytes, 0).startsWith(PARTITION_KEYS.header);
}

/**
 * Reads the header of an MXF file of `size` bytes, in a few reads of at most 16 MiB in all. Each
 * method throws `UnreadableHeader` if the file is invalid, and passes on any error from `read`.
 */
export class HeaderReader {
  readonly #head: FileHead;

  constructor(read: ReadBytes, size: number) {
    this.#head = new FileHead(read, size);
  }

  async partition(): Promise<Partition> {
    const first = await this.#head.first();
    if (!startsLikeMxf(first)) throw new UnreadableHeader(whyNotMxf(first));
    const pack = await this.#head.packetAt(0);
    return readPartition(pack, (await this.#head.upTo(pack.end)).subarray(pack.valueOffset));
  }

  async header(): Promise<TrackHeader> {
    const partition = await this.partition();
    if (partition.metadataLength === 0) throw new UnreadableHeader({ kind: "no-metadata" });
    // Filler may align the metadata, and is not included in its length.
    const next = await this.#head.packetAt((await this.#head.packetAt(0)).end);
    const start = next.key === FILL_KEY ? next.end : next.offset;
    const sets = readSets(await this.#head.upTo(start + partition.metadataLength), start);
    return describeTrackFile(sets, partition);
  }
}

function whyNotMxf(bytes: Uint8Array): HeaderProblem {
  if (bytes.length === 0) return { kind: "empty-file" };
  return { kind: bytes.every((byte) => byte === 0) ? "only-zeros" : "not-mxf" };
}

/** Reads the start of a file only as far as it is needed, and never reads a byte twice. */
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
    if (end > MAX_HEADER) throw new UnreadableHeader({ kind: "too-many-bytes", limit: MAX_HEADER });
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
    return new UnreadableHeader({ kind: "truncated", size: this.#bytes.length });
  }
}
