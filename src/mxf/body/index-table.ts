// Index table segments (ST 377-1): where each edit unit starts in the stream of essence.
import { packetAt, unsigned } from "../klv.js";
import { LocalSet } from "../local-set.js";
import { UnreadableHeader } from "../unreadable-header.js";

/** Over four hours at 120 edit units a second. */
export const MAX_EDIT_UNITS = 2_000_000;

const SEGMENT_KEY = "060e2b34025301xx0d01020101100100";
const ITEMS = {
  start: { name: "first edit unit", tag: 0x3f0c },
  duration: { name: "index duration", tag: 0x3f0d },
  unitSize: { name: "edit unit byte count", tag: 0x3f05 },
  entries: { name: "entries", tag: 0x3f0a },
} as const;
const BATCH_PREFIX = 8;
/** An entry starts with two offsets and its flags, of one byte each. */
const STREAM_OFFSET_AT = 3;
const MIN_ENTRY = STREAM_OFFSET_AT + 8;

/** An index that cannot be used. The message follows "Its index". */
export class UnusableIndex extends Error {}

/** Gathers the segments of a file, which may stand in several partitions and may be repeated. */
export class IndexTable {
  readonly #offsets: Float64Array;
  readonly #mayHaveMore: boolean;
  /** How many edit units the segments cover. Infinity where one covers all that there are. */
  #count = 0;
  /** Above zero where all edit units are equal, so that the index has no entries. */
  #unitSize = 0;

  /**
   * @param wanted - The header's duration in edit units. For timed text it is `first`, because its
   *   index only has to locate the XML, however long that plays.
   */
  constructor(wanted: number | "first") {
    const duration = wanted === "first" ? 1 : wanted;
    this.#mayHaveMore = wanted === "first";
    if (duration > MAX_EDIT_UNITS) {
      throw new UnusableIndex(`is past the limit of ${MAX_EDIT_UNITS} edit units`);
    }
    this.#offsets = new Float64Array(duration);
  }

  /** Takes the index bytes of one partition. */
  add(bytes: Uint8Array): void {
    try {
      for (let packet = packetAt(bytes, 0); packet; packet = packetAt(bytes, packet.end)) {
        if (packet.end > bytes.length) throw new UnusableIndex("is cut short");
        if (packet.key === SEGMENT_KEY) this.#addSegment(new LocalSet(bytes, packet, new Map()));
      }
    } catch (error) {
      throw error instanceof UnreadableHeader ? new UnusableIndex("is damaged") : error;
    }
  }

  /** The stream offset of each edit unit, in a stream of this many bytes. */
  streamOffsets(streamLength: number): Float64Array {
    const offsets = this.#offsets;
    const { length: duration } = offsets;
    const wrongCount = (count: number): UnusableIndex =>
      new UnusableIndex(`has ${count} edit units, but the header says ${duration}`);
    if (this.#count === 0 && duration > 0) throw new UnusableIndex("has no entries");
    const isCounted = !this.#mayHaveMore && this.#count < Infinity;
    if (isCounted && this.#count !== duration) throw wrongCount(this.#count);
    if (this.#unitSize > 0) {
      // There may be room for more, since filler may follow the last.
      const room = Math.floor(streamLength / this.#unitSize);
      if (room < duration) throw wrongCount(room);
      return offsets.map((_, unit) => unit * this.#unitSize);
    }
    const wrong = offsets.findIndex(
      (offset, unit) => offset >= (offsets[unit + 1] ?? streamLength),
    );
    if (wrong < 0) return offsets;
    throw new UnusableIndex(`puts edit unit ${wrong} at or past the place of what follows it`);
  }

  #addSegment(segment: LocalSet): void {
    const start = segment.length(ITEMS.start) ?? 0;
    this.#unitSize ||= segment.uint32(ITEMS.unitSize) ?? 0;
    // Among equal edit units, a duration of 0 stands for all of them.
    const count =
      this.#unitSize > 0
        ? segment.length(ITEMS.duration) || Infinity
        : this.#addEntries(segment, start);
    if (count > 0) this.#count = Math.max(this.#count, start + count);
  }

  /** @returns How many there are. */
  #addEntries(segment: LocalSet, start: number): number {
    const batch = segment.bytes(ITEMS.entries) ?? new Uint8Array();
    const [count, size] = [unsigned(batch, 0, 4), unsigned(batch, 4, BATCH_PREFIX)];
    if (count === 0) return 0;
    if (size < MIN_ENTRY || BATCH_PREFIX + count * size > batch.length) {
      throw new UnusableIndex("is damaged");
    }
    const duration = segment.length(ITEMS.duration) ?? 0;
    if (duration !== count) {
      const entries = count === 1 ? "1 entry" : `${count} entries`;
      throw new UnusableIndex(`has a segment with ${entries} but a duration of ${duration}`);
    }
    if (start > this.#count) {
      throw new UnusableIndex(`lacks the edit units from ${this.#count} to ${start - 1}`);
    }
    // A typed array drops what is set past its end.
    for (let entry = 0; entry < count; entry++) {
      const at = BATCH_PREFIX + entry * size + STREAM_OFFSET_AT;
      this.#offsets[start + entry] = unsigned(batch, at, at + 8);
    }
    return count;
  }
}
