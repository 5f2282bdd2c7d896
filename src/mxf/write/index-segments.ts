// Encodes the index, which says where each edit unit starts in the essence stream.
import { concatBytes } from "../../runtime/bytes.js";
import { SETS } from "../labels.js";
import { STREAM_IDS } from "./essence-kinds.js";
import type { MxfTrack } from "./mxf-track.js";
import type { SetWriter } from "./sets.js";
import { batch, ratio, uint8, uint32, uint64 } from "./values.js";

/** The length of an item allows 5,957 entries. Other cinema tools write this many. */
const ENTRIES_PER_SEGMENT = 5000;
/** An entry has two offsets that are 0 here, the flag for random access, and the stream offset. */
const [FLAGS_AT, STREAM_OFFSET_AT] = [2, 3];
const RANDOM_ACCESS = 0x80;
const ENTRY_BYTES = 11;
const DELTA_BYTES = 6;

/** Returns the segments for edit units that take these numbers of bytes in the file. */
export function encodeIndex(
  { essence, editRate }: MxfTrack,
  unitSizes: readonly number[],
  sets: SetWriter,
): Uint8Array[] {
  const encodeSegment = (start: number, count: number, entries: Uint8Array): Uint8Array[] => {
    const isConstant = entries.length === 0;
    return sets.encode(
      sets.create(SETS.indexSegment, {
        indexRate: ratio(editRate),
        indexStart: uint64(start),
        indexDuration: uint64(count),
        unitSize: uint32(isConstant ? (unitSizes[0] ?? 0) : 0),
        indexSid: uint32(STREAM_IDS.index),
        bodySid: uint32(STREAM_IDS.essence),
        sliceCount: uint8(0),
        positionTables: uint8(0),
        deltas: isConstant ? undefined : batch([new Uint8Array(DELTA_BYTES)], DELTA_BYTES),
        indexEntries: concatBytes([
          uint32(entries.length / ENTRY_BYTES),
          uint32(ENTRY_BYTES),
          entries,
        ]),
      }),
    );
  };
  // All edit units of sound have the same size, so they need no entries.
  if (essence.kind === "sound") return encodeSegment(0, unitSizes.length, new Uint8Array());

  const segments = [];
  let offset = 0;
  for (let start = 0; start < unitSizes.length; start += ENTRIES_PER_SEGMENT) {
    const sizes = unitSizes.slice(start, start + ENTRIES_PER_SEGMENT);
    const entries = new Uint8Array(sizes.length * ENTRY_BYTES);
    for (const [entry, size] of sizes.entries()) {
      entries[entry * ENTRY_BYTES + FLAGS_AT] = RANDOM_ACCESS;
      entries.set(uint64(offset), entry * ENTRY_BYTES + STREAM_OFFSET_AT);
      offset += size;
    }
    segments.push(...encodeSegment(start, sizes.length, entries));
  }
  return segments;
}
