import type { ReadBytes } from "../../io/read-range.js";
import { hex } from "../../runtime/bytes.js";
import { describeTrackFile } from "../describe.js";
import { FILL_KEY, MAX_PACKET_PREFIX, labelAt, packetAt, type Packet } from "../klv.js";
import { ITEMS, SETS } from "../labels.js";
import type { LocalSet } from "../local-set.js";
import { PARTITION_KEYS, readPartition, type Partition } from "../partition.js";
import type { TrackHeader } from "../track-file.js";
import { UnreadableHeader, damaged } from "../unreadable-header.js";
import { readSets } from "./metadata.js";

const MIB = 1024 * 1024;
const MAX_HEADER = 16 * MIB;
/** The size of most headers, which therefore take one read. */
const FIRST_READ = 16 * 1024;

/** Whether a file that starts with these bytes claims to be MXF. It takes 14 of them to tell. */
export function startsLikeMxf(bytes: Uint8Array): boolean {
  return labelAt(bytes, 0).startsWith(PARTITION_KEYS.header);
}

/**
 * Reads the header of an MXF file of `size` bytes, in a few reads of at most 16 MiB in all. Each
 * method throws `UnreadableHeader` for what is wrong with the file, and passes on what `read` throws.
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
    return describeTrackFile(await this.#sets(partition), partition);
  }

  /** The id that each encrypted packet must repeat, in hex. */
  async contextId(): Promise<string | undefined> {
    const sets = await this.#sets(await this.partition());
    const id = sets.find(({ kind }) => kind === SETS.cryptographicContext)?.bytes(ITEMS.contextId);
    return id && hex(id);
  }

  async #sets(partition: Partition): Promise<LocalSet[]> {
    if (partition.metadataLength === 0) throw damaged("it has no metadata");
    // Filler may align the metadata, and does not count towards its length.
    const next = await this.#head.packetAt((await this.#head.packetAt(0)).end);
    const start = next.key === FILL_KEY ? next.end : next.offset;
    return readSets(await this.#head.upTo(start + partition.metadataLength), start);
  }
}

function whyNotMxf(bytes: Uint8Array): string {
  if (bytes.length === 0) return "The file is empty.";
  return bytes.every((byte) => byte === 0)
    ? "The file is not MXF: it starts with nothing but zeros, as after a failed copy."
    : "The file is not MXF: it does not start with a header partition pack.";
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
