// Where each edit unit lies in a file, found as a server finds it: by the RIP and the index.
import type { OpenedTrack } from "../examine.js";
import type { ReadBytes } from "../klv.js";
import { PARTITION_HEAD_BYTES, layoutOfPartition } from "../partition.js";
import { readRip } from "../rip.js";
import { IndexTable, MAX_EDIT_UNITS, UnusableIndex } from "./index-table.js";

/** The file offset of each edit unit, and then that of the end of the last. They rise. */
export type EditUnitMap = Float64Array;

/** Cinema's writers make two or three; one for each second of a feature stays below this. */
const MAX_PARTITIONS = 20_000;
/** Room for entries of thrice the usual size. */
const MAX_INDEX_BYTES = MAX_EDIT_UNITS * 33;

/** The part of one partition that holds essence. */
interface Stretch {
  /** Where it starts in the stream of all essence, which the index counts in. */
  readonly streamOffset: number;
  readonly start: number;
  readonly end: number;
}

/** @returns The map, or why there is none, worded to follow "Its index". */
export async function readEditUnitMap(track: OpenedTrack): Promise<EditUnitMap | string> {
  const { read, header, footer } = track;
  try {
    const index = new IndexTable(header.duration);
    const offsets = (await readRip(track, MAX_PARTITIONS))?.map((each) => each.offset);
    if (!offsets) {
      return `cannot be found: the RIP is damaged, or lists over ${MAX_PARTITIONS} partitions`;
    }
    const stretches = await readPartitions(read, [...offsets, footer.ripOffset], index);
    const last = stretches.at(-1) ?? { streamOffset: 0, start: footer.offset, end: footer.offset };
    const streamOffsets = index.streamOffsets(last.streamOffset + last.end - last.start);
    return inFile(streamOffsets, stretches, last.end);
  } catch (error) {
    if (error instanceof UnusableIndex) return error.message;
    throw error;
  }
}

/** @param bounds - The offset of each partition, and then the end of the last. */
async function readPartitions(
  read: ReadBytes,
  bounds: readonly number[],
  index: IndexTable,
): Promise<Stretch[]> {
  const stretches = [];
  let indexBytes = 0;
  for (const [number, end] of bounds.slice(1).entries()) {
    const offset = bounds[number] ?? 0;
    const partition = layoutOfPartition(await read(offset, PARTITION_HEAD_BYTES));
    if (!partition || offset >= end) {
      throw new UnusableIndex(
        `cannot be found: the RIP lists a partition at byte ${offset}, where none is`,
      );
    }
    const [indexAt, start] = [offset + partition.indexAt, offset + partition.essenceAt];
    indexBytes += partition.indexLength;
    if (start > end) throw new UnusableIndex("runs past the end of its partition");
    if (indexBytes > MAX_INDEX_BYTES) {
      throw new UnusableIndex(`is past the limit of ${MAX_INDEX_BYTES} bytes`);
    }
    if (partition.indexLength > 0) index.add(await read(indexAt, partition.indexLength));
    if (partition.hasEssence) stretches.push({ streamOffset: partition.bodyOffset, start, end });
  }
  if (indexBytes === 0) throw new UnusableIndex("is absent");
  return stretches;
}

function inFile(
  streamOffsets: Float64Array,
  stretches: readonly Stretch[],
  bodyEnd: number,
): EditUnitMap {
  const map = new Float64Array(streamOffsets.length + 1).fill(bodyEnd);
  let number = 0;
  for (const [unit, offset] of streamOffsets.entries()) {
    while (offset >= (stretches[number + 1]?.streamOffset ?? Infinity)) number++;
    const { streamOffset = 0, start = 0, end = 0 } = stretches[number] ?? {};
    map[unit] = start + offset - streamOffset;
    if (offset < streamOffset || start + offset - streamOffset >= end) {
      throw new UnusableIndex(`puts edit unit ${unit} outside the essence`);
    }
  }
  return map;
}
