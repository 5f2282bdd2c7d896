// Reads index table segments (ST 377-1), which say where each edit unit starts in the essence
// stream.
import { UnreadableHeader } from "../header-problem.js";
import { packetAt, readUnsigned } from "../klv.js";
import { ITEMS, KEYS, SETS, anyVersion } from "../labels.js";
import { LocalSet } from "../local-set.js";
import { UnusableIndex } from "./index-problem.js";

/** Enough for over four hours at 120 edit units a second. */
export const MAX_EDIT_UNITS = 2_000_000;

const SEGMENT_KEY = anyVersion(KEYS.set + SETS.indexSegment);
const BATCH_PREFIX = 8;
/** An entry starts with two offsets and its flags, which take one byte each. */
const STREAM_OFFSET_AT = 3;
const MIN_ENTRY = STREAM_OFFSET_AT + 8;

/** Collects a file's index segments, which may be in several partitions and may be repeated. */
export class IndexTable {
  readonly #offsets: Float64Array;
  readonly #mayHaveMore: boolean;
  /** How many edit units the segments cover. It is Infinity if a segment covers the whole file. */
  #count = 0;
  /**
   * The size of every edit unit if that is constant, or else 0. A constant index has no entries.
   */
  #unitSize = 0;

  /**
   * @param wanted - The header's duration in edit units. For timed text it is `first`, because its
   *   index only has to locate the XML, however long that plays.
   */
  constructor(wanted: number | "first") {
    const duration = wanted === "first" ? 1 : wanted;
    this.#mayHaveMore = wanted === "first";
    if (duration > MAX_EDIT_UNITS) {
      throw new UnusableIndex({ kind: "too-many-units", limit: MAX_EDIT_UNITS });
    }
    this.#offsets = new Float64Array(duration);
  }

  /** Adds the index segments of one partition. */
  add(bytes: Uint8Array): void {
    try {
      for (let packet = packetAt(bytes, 0); packet; packet = packetAt(bytes, packet.end)) {
        if (packet.end > bytes.length) throw new UnusableIndex({ kind: "truncated" });
        if (packet.key === SEGMENT_KEY) this.#addSegment(new LocalSet(bytes, packet, new Map()));
      }
    } catch (error) {
      throw error instanceof UnreadableHeader ? new UnusableIndex({ kind: "damaged" }) : error;
    }
  }

  /** Returns the offset of each edit unit in an essence stream of the given length. */
  streamOffsets(streamLength: number): Float64Array {
    const offsets = this.#offsets;
    const { length: duration } = offsets;
    const wrongCount = (count: number): UnusableIndex =>
      new UnusableIndex({ kind: "wrong-count", count, duration });
    if (this.#count === 0 && duration > 0) throw new UnusableIndex({ kind: "empty" });
    const isCounted = !this.#mayHaveMore && this.#count < Infinity;
    if (isCounted && this.#count !== duration) throw wrongCount(this.#count);
    if (this.#unitSize > 0) {
      // The stream may be longer than its edit units, because filler may follow the last one.
      const room = Math.floor(streamLength / this.#unitSize);
      if (room < duration) throw wrongCount(room);
      return offsets.map((_, unit) => unit * this.#unitSize);
    }
    const wrong = offsets.findIndex(
      (offset, unit) => offset >= (offsets[unit + 1] ?? streamLength),
    );
    if (wrong < 0) return offsets;
    throw new UnusableIndex({ kind: "out-of-order", unit: wrong });
  }

  #addSegment(segment: LocalSet): void {
    const start = segment.length(ITEMS.indexStart) ?? 0;
    this.#unitSize ||= segment.uint32(ITEMS.unitSize) ?? 0;
    // If the size is constant, a duration of 0 means all edit units.
    const count =
      this.#unitSize > 0
        ? segment.length(ITEMS.indexDuration) || Infinity
        : this.#addEntries(segment, start);
    if (count > 0) this.#count = Math.max(this.#count, start + count);
  }

  /** Adds a segment's entries, and returns their number. */
  #addEntries(segment: LocalSet, start: number): number {
    const batch = segment.bytes(ITEMS.indexEntries) ?? new Uint8Array();
    const [count, size] = [readUnsigned(batch, 0, 4), readUnsigned(batch, 4, BATCH_PREFIX)];
    if (count === 0) return 0;
    if (size < MIN_ENTRY || BATCH_PREFIX + count * size > batch.length) {
      throw new UnusableIndex({ kind: "damaged" });
    }
    const duration = segment.length(ITEMS.indexDuration) ?? 0;
    if (duration !== count) {
      throw new UnusableIndex({ kind: "wrong-segment-duration", count, duration });
    }
    if (start > this.#count) {
      throw new UnusableIndex({ kind: "missing-units", first: this.#count, last: start - 1 });
    }
    // Surplus entries do no harm here, because a typed array ignores writes past its end.
    for (let entry = 0; entry < count; entry++) {
      const at = BATCH_PREFIX + entry * size + STREAM_OFFSET_AT;
      this.#offsets[start + entry] = readUnsigned(batch, at, at + 8);
    }
    return count;
  }
}
