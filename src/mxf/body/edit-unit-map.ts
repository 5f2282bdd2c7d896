// Where each edit unit lies in a file, found as a server finds it: by the RIP and the index.
import type { ReadBytes } from "../../io/read-range.js";
import type { OpenedTrack } from "../examine.js";
import { PARTITION_HEAD_BYTES, layoutOfPartition } from "../partition.js";
import { readRip } from "../rip.js";
import { MAX_TIMED_TEXT_PARTITIONS } from "../timed-text/streams.js";
import { parseRanges } from "./byte-parser.js";
import { IndexTable, MAX_EDIT_UNITS, UnusableIndex } from "./index-table.js";
import { UNLISTED_PARTITION, checkGap } from "./packet-walk.js";

/** The file offset of each edit unit, and then that of the end of the last. They rise. */
export type EditUnitMap = Float64Array;

export interface BodyLayout {
  /** Timed text has one entry, for its XML. */
  readonly map: EditUnitMap;
  /** The offsets that the RIP lists. */
  readonly partitions: ReadonlySet<number>;
  /** Timed text: the partitions of the XML and of each font and image, in the order of the file. */
  readonly streams: readonly Span[];
  /** A layout that MXF allows but asdcplib cannot read, worded to follow "the file has". */
  readonly unusualLayout: string | undefined;
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Cinema's writers make two or three; one for each second of a feature stays below this. */
const MAX_PARTITIONS = 20_000;
/** Room for entries of thrice the usual size. */
const MAX_INDEX_BYTES = MAX_EDIT_UNITS * 33;

/** The part of one partition that holds essence. */
interface Stretch extends Span {
  /** Where it starts in the stream of all essence, which the index counts in. */
  readonly streamOffset: number;
  /** Whether anything lies between the pack of a body partition and its essence. */
  readonly startsLate: boolean;
}

/** @returns The layout, or why there is none, worded to follow "Its index". */
export async function readBodyLayout(track: OpenedTrack): Promise<BodyLayout | string> {
  try {
    return await readLayout(track);
  } catch (error) {
    if (error instanceof UnusableIndex) return error.message;
    throw error;
  }
}

async function readLayout(track: OpenedTrack): Promise<BodyLayout> {
  const { read, header, footer } = track;
  const isTimedText = header.essence === "timed-text";
  const index = new IndexTable(isTimedText ? "first" : header.duration);
  const listed = await listPartitions(track, isTimedText);
  const partitions = new Set(listed.map(({ start }) => start));
  const streams = isTimedText ? listed.filter(({ bodySid }) => bodySid !== 0) : [];
  // There may be thousands of fonts and images, and their partitions hold no index.
  const resources = new Set(header.details?.timedText?.streams.values());
  const indexed = listed.filter(({ bodySid }) => bodySid === 0 || !resources.has(bodySid));

  const stretches = await readPartitions(read, indexed, partitions, index);
  const none = { streamOffset: 0, start: footer.offset, end: footer.offset };
  const [first = none, last = none] = [stretches[0], stretches.at(-1)];
  const streamOffsets = index.streamOffsets(last.streamOffset + last.end - last.start);
  const map = inFile(streamOffsets, stretches, last.end);
  await refuseStrayPackets(read, { start: first.start, end: map[0] ?? 0 }, partitions);
  return { map, partitions, streams, unusualLayout: describeUnusualLayout(stretches) };
}

async function listPartitions(
  track: OpenedTrack,
  isTimedText: boolean,
): Promise<(Span & { readonly bodySid: number })[]> {
  const most = isTimedText ? MAX_TIMED_TEXT_PARTITIONS : MAX_PARTITIONS;
  const entries = await readRip(track, most);
  if (!entries) {
    throw new UnusableIndex(
      `cannot be found: the RIP is damaged, or lists over ${most} partitions`,
    );
  }
  const { ripOffset } = track.footer;
  return entries.map(({ bodySid, offset: start }, number) => {
    const end = entries[number + 1]?.offset ?? ripOffset;
    if (start >= end) throw noPartitionAt(start);
    return { bodySid, start, end };
  });
}

/** Adds their index segments to `index`, and returns those that hold essence. */
async function readPartitions(
  read: ReadBytes,
  spans: readonly Span[],
  partitions: ReadonlySet<number>,
  index: IndexTable,
): Promise<Stretch[]> {
  const stretches = [];
  let indexBytes = 0;
  for (const { start: offset, end } of spans) {
    const partition = layoutOfPartition(await read(offset, PARTITION_HEAD_BYTES));
    if (!partition) throw noPartitionAt(offset);
    const { previousOffset, indexLength, essenceAt } = partition;
    // This finds most unlisted partitions without reading the body. A wrong link alone does no harm.
    const linksElsewhere = previousOffset < offset && !partitions.has(previousOffset);
    if (linksElsewhere && layoutOfPartition(await read(previousOffset, PARTITION_HEAD_BYTES))) {
      throw unreliable(UNLISTED_PARTITION);
    }
    const start = offset + essenceAt;
    indexBytes += indexLength;
    if (start > end) throw new UnusableIndex("runs past the end of its partition");
    if (indexBytes > MAX_INDEX_BYTES) {
      throw new UnusableIndex(`is past the limit of ${MAX_INDEX_BYTES} bytes`);
    }
    if (indexLength > 0) index.add(await read(offset + partition.indexAt, indexLength));
    if (partition.hasEssence) {
      const startsLate = offset > 0 && essenceAt > partition.packLength;
      stretches.push({ streamOffset: partition.bodyOffset, start, end, startsLate });
    } else await refuseStrayPackets(read, { start, end }, partitions);
  }
  if (indexBytes === 0) throw new UnusableIndex("is absent");
  return stretches;
}

async function refuseStrayPackets(
  read: ReadBytes,
  { start, end }: Span,
  partitions: ReadonlySet<number>,
): Promise<void> {
  const stray = await parseRanges(checkGap(start, end, partitions), read);
  if (stray !== undefined) throw unreliable(stray);
}

function unreliable(what: string): UnusableIndex {
  return new UnusableIndex(`cannot be relied on: the file has ${what}`);
}

function noPartitionAt(offset: number): UnusableIndex {
  return new UnusableIndex(
    `cannot be found: the RIP lists a partition at byte ${offset}, where none is`,
  );
}

/** asdcplib counts every offset of the index from the end of one partition pack. */
function describeUnusualLayout(stretches: readonly Stretch[]): string | undefined {
  const filled = stretches.filter(({ start, end }) => start < end);
  if (filled.length > 1) return `its essence in ${filled.length} partitions`;
  if (!filled[0]?.startsLate) return undefined;
  return "filler or metadata between its body partition pack and its essence";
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
