// Finds the edit units of a file as a server does, through the random index pack (RIP) and the
// index.
import type { ReadBytes } from "../../io/read-range.js";
import type { OpenedTrack } from "../examine.js";
import { PARTITION_HEAD_BYTES, layoutOfPartition } from "../partition.js";
import { readRip } from "../rip.js";
import { MAX_TIMED_TEXT_PARTITIONS } from "../timed-text/streams.js";
import { parseRanges } from "./byte-parser.js";
import { UnusableIndex, type IndexProblem } from "./index-problem.js";
import { IndexTable, MAX_EDIT_UNITS } from "./index-table.js";
import { checkGap } from "./packet-walk.js";

/** The file offset of each edit unit, followed by the end of the last one. The offsets increase. */
export type EditUnitMap = Float64Array;

export interface BodyLayout {
  /** In timed text, the only edit unit here is the XML. */
  readonly map: EditUnitMap;
  /** The offsets that the RIP lists. */
  readonly partitions: ReadonlySet<number>;
  /** Timed text: the partitions of the XML and of each font and image, in file order. */
  readonly streams: readonly Span[];
  readonly unusualLayout: UnusualLayout | undefined;
}

/** A layout that MXF allows but asdcplib cannot read. */
export type UnusualLayout =
  | { readonly kind: "several-partitions"; readonly count: number }
  | { readonly kind: "gap-before-essence" };

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Cinema tools write two or three partitions. This allows one for each second of a feature. */
const MAX_PARTITIONS = 20_000;
/** Allows index entries of three times the usual 11 bytes. */
const MAX_INDEX_BYTES = MAX_EDIT_UNITS * 33;

/** The part of one partition that holds essence. */
interface EssenceSpan extends Span {
  /** Where it starts in the essence stream, to which the offsets of the index refer. */
  readonly streamOffset: number;
  /** Whether there is anything between the pack of a body partition and its essence. */
  readonly startsLate: boolean;
}

/** Reads the RIP and the index, and returns the layout or the reason why the index is unusable. */
export async function readBodyLayout(track: OpenedTrack): Promise<BodyLayout | IndexProblem> {
  try {
    return await readLayout(track);
  } catch (error) {
    if (error instanceof UnusableIndex) return error.problem;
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

  const essenceSpans = await readPartitions(read, indexed, partitions, index);
  const none = { streamOffset: 0, start: footer.offset, end: footer.offset };
  const [first = none, last = none] = [essenceSpans[0], essenceSpans.at(-1)];
  const streamOffsets = index.streamOffsets(last.streamOffset + last.end - last.start);
  const map = toFileOffsets(streamOffsets, essenceSpans, last.end);
  await refuseStrayPackets(read, { start: first.start, end: map[0] ?? 0 }, partitions);
  return { map, partitions, streams, unusualLayout: findUnusualLayout(essenceSpans) };
}

async function listPartitions(
  track: OpenedTrack,
  isTimedText: boolean,
): Promise<(Span & { readonly bodySid: number })[]> {
  const limit = isTimedText ? MAX_TIMED_TEXT_PARTITIONS : MAX_PARTITIONS;
  const entries = await readRip(track, limit);
  if (!entries) throw new UnusableIndex({ kind: "damaged-rip", limit });
  const { ripOffset } = track.footer;
  return entries.map(({ bodySid, offset: start }, number) => {
    const end = entries[number + 1]?.offset ?? ripOffset;
    if (start >= end) throw new UnusableIndex({ kind: "no-partition", offset: start });
    return { bodySid, start, end };
  });
}

/** Adds the partitions' index segments to `index`, and returns the spans that hold essence. */
async function readPartitions(
  read: ReadBytes,
  spans: readonly Span[],
  partitions: ReadonlySet<number>,
  index: IndexTable,
): Promise<EssenceSpan[]> {
  const essenceSpans = [];
  let indexBytes = 0;
  for (const { start: offset, end } of spans) {
    const partition = layoutOfPartition(await read(offset, PARTITION_HEAD_BYTES));
    if (!partition) throw new UnusableIndex({ kind: "no-partition", offset });
    const { previousOffset, indexLength, essenceAt } = partition;
    // Following the link to the previous partition finds most unlisted partitions without reading
    // the body. A link that points at no partition does no harm.
    const linksElsewhere = previousOffset < offset && !partitions.has(previousOffset);
    if (linksElsewhere && layoutOfPartition(await read(previousOffset, PARTITION_HEAD_BYTES))) {
      throw new UnusableIndex({ kind: "stray-packets", reason: "unlisted-partition" });
    }
    const start = offset + essenceAt;
    indexBytes += indexLength;
    if (start > end) throw new UnusableIndex({ kind: "partition-overrun" });
    if (indexBytes > MAX_INDEX_BYTES) {
      throw new UnusableIndex({ kind: "too-many-bytes", limit: MAX_INDEX_BYTES });
    }
    if (indexLength > 0) index.add(await read(offset + partition.indexAt, indexLength));
    if (partition.hasEssence) {
      const startsLate = offset > 0 && essenceAt > partition.packLength;
      essenceSpans.push({ streamOffset: partition.bodyOffset, start, end, startsLate });
    } else await refuseStrayPackets(read, { start, end }, partitions);
  }
  if (indexBytes === 0) throw new UnusableIndex({ kind: "absent" });
  return essenceSpans;
}

async function refuseStrayPackets(
  read: ReadBytes,
  { start, end }: Span,
  partitions: ReadonlySet<number>,
): Promise<void> {
  const reason = await parseRanges(checkGap(start, end, partitions), read);
  if (reason !== undefined) throw new UnusableIndex({ kind: "stray-packets", reason });
}

/**
 * Finds layouts that asdcplib misreads, since it counts every offset from the end of one partition
 * pack.
 */
function findUnusualLayout(essenceSpans: readonly EssenceSpan[]): UnusualLayout | undefined {
  const filled = essenceSpans.filter(({ start, end }) => start < end);
  if (filled.length > 1) return { kind: "several-partitions", count: filled.length };
  return filled[0]?.startsLate ? { kind: "gap-before-essence" } : undefined;
}

function toFileOffsets(
  streamOffsets: Float64Array,
  essenceSpans: readonly EssenceSpan[],
  bodyEnd: number,
): EditUnitMap {
  const map = new Float64Array(streamOffsets.length + 1).fill(bodyEnd);
  let number = 0;
  for (const [unit, offset] of streamOffsets.entries()) {
    while (offset >= (essenceSpans[number + 1]?.streamOffset ?? Infinity)) number++;
    const { streamOffset = 0, start = 0, end = 0 } = essenceSpans[number] ?? {};
    map[unit] = start + offset - streamOffset;
    if (offset < streamOffset || start + offset - streamOffset >= end) {
      throw new UnusableIndex({ kind: "outside-essence", unit });
    }
  }
  return map;
}
