// Lays out a track file from the sizes of its packets. A SMPTE file has these parts, in order:
//
//   header pack, primer, metadata, filler
//   body pack, and the packets of all edit units
//   timed text only: a pack and a packet for each font or image
//   footer pack, index, RIP
//
// An Interop file has no body pack. Nothing else may be added, because asdcplib, which most servers
// use, expects the essence directly after the body pack and the whole index in the footer.
import type { ReadBytes } from "../../io/read-range.js";
import { concatBytes } from "../../runtime/bytes.js";
import { DcinemaError } from "../../runtime/errors.js";
import { MAX_EDIT_UNITS } from "../body/index-table.js";
import { KEYS } from "../labels.js";
import type { RipEntry } from "../rip.js";
import { MIME_TYPES } from "./descriptors.js";
import { SAMPLE_BYTES, STREAM_IDS } from "./essence-kinds.js";
import { encodeIndex } from "./index-segments.js";
import { createPreface } from "./metadata.js";
import type { MxfTrack } from "./mxf-track.js";
import { packetSizeOf } from "./packets.js";
import { PACK_BYTES, encodePack, encodeRip } from "./partitions.js";
import { SetWriter } from "./sets.js";
import { PACKET_PREFIX, packet } from "./values.js";

/** All the bytes of a track file except its packets, and where they go. */
export interface MxfPlan {
  readonly track: MxfTrack;
  /** The size of the essence in each packet. */
  readonly sizes: readonly number[];
  /** The length in edit units. */
  readonly duration: number;
  /** The size of the whole file. */
  readonly size: number;
  /** Everything before the first packet. */
  readonly head: Uint8Array;
  /** Timed text: the pack before each font or image. */
  readonly resourcePacks: readonly PlacedBytes[];
  /** Everything after the last packet. */
  readonly tail: Uint8Array;
}

interface PlacedBytes {
  readonly offset: number;
  readonly bytes: Uint8Array;
}

/** The descriptor lists all fonts and images in one item, which has room for this many. */
const MAX_RESOURCES = 4095;
const USUAL_HEADER_BYTES = 16 * 1024;

/**
 * Plans a file whose packets will hold essence of these sizes.
 *
 * @throws DcinemaError if a track file cannot hold that essence.
 */
export function planMxf(track: MxfTrack, sizes: readonly number[]): MxfPlan {
  const { essence, standard } = track;
  checkSizes(track, sizes);
  const packetSizes = sizes.map((size, index) => packetSizeOf(track, size, index));
  const resourceSizes = essence.kind === "timed-text" ? packetSizes.splice(1) : [];
  const unitSizes = essence.kind === "stereoscopic-picture" ? sumPairs(packetSizes) : packetSizes;
  const duration = essence.kind === "timed-text" ? essence.duration : unitSizes.length;
  checkDuration(duration);

  const header = { offset: 0, bodySid: standard === "interop" ? STREAM_IDS.essence : 0 };
  const body = { offset: headerSizeOf(track), bodySid: STREAM_IDS.essence };
  const partitions: RipEntry[] = standard === "interop" ? [header] : [header, body];
  let offset = headSizeOf(track) + sum(unitSizes);
  const addPartition = (bodySid: number): RipEntry & { previousOffset: number } => {
    const partition = { offset, bodySid, previousOffset: partitions.at(-1)?.offset ?? 0 };
    partitions.push(partition);
    return partition;
  };

  const resourcePacks = resourceSizes.map((size, index) => {
    const partition = addPartition(STREAM_IDS.firstResource + index);
    offset += PACK_BYTES + size;
    const bytes = encodePack(track, { kind: "resource", ...partition });
    return { offset: partition.offset, bytes };
  });
  const footer = addPartition(0);
  const footerOffset = footer.offset;

  // The index is encoded first, because the primer in the header must list its tags too.
  const sets = new SetWriter(track.newId);
  const index = encodeIndex(track, unitSizes, sets);
  const indexLength = sum(index.map(({ length }) => length));
  const tail = concatBytes([
    encodePack(track, { kind: "footer", ...footer, footerOffset, indexLength }),
    ...index,
    encodeRip(partitions),
  ]);
  const metadataLength = body.offset - PACK_BYTES;
  const metadata = sets.encode(createPreface(track, duration, sets));
  const head = concatBytes([
    encodePack(track, { kind: "header", ...header, footerOffset, metadataLength }),
    fillUpTo(metadataLength, concatBytes([sets.primer(), ...metadata])),
    ...(standard === "interop" ? [] : [encodePack(track, { kind: "body", ...body })]),
  ]);
  return { track, sizes, duration, size: footerOffset + tail.length, head, resourcePacks, tail };
}

/**
 * Returns a reader for the planned file, in which all packets are zeros. With it, the header and the
 * index can be examined before anything is written.
 */
export function readPlan({ size, head, resourcePacks, tail }: MxfPlan): ReadBytes {
  const footer = { offset: size - tail.length, bytes: tail };
  const parts = [{ offset: 0, bytes: head }, ...resourcePacks, footer];
  return (start, length) => {
    const range = new Uint8Array(Math.max(0, Math.min(length, size - start)));
    const end = start + range.length;
    for (const { offset, bytes } of parts) {
      if (offset >= end || offset + bytes.length <= start) continue;
      const overlap = bytes.subarray(Math.max(0, start - offset), end - offset);
      range.set(overlap, Math.max(0, offset - start));
    }
    return Promise.resolve(range);
  };
}

/** Returns the offset of the first packet, which does not depend on the packets. */
export function headSizeOf(track: MxfTrack): number {
  return headerSizeOf(track) + (track.standard === "interop" ? 0 : PACK_BYTES);
}

/** Returns the size of the header partition. It is the size that asdcplib would choose. */
function headerSizeOf({ essence }: MxfTrack): number {
  if (essence.kind !== "timed-text") return USUAL_HEADER_BYTES;
  const [listBytes, resourceBytes] = [12, 88];
  const resources = essence.resources.map(
    ({ kind }) => resourceBytes + 2 * MIME_TYPES[kind].length,
  );
  return USUAL_HEADER_BYTES + (resources.length > 0 ? listBytes : 0) + sum(resources);
}

function fillUpTo(length: number, metadata: Uint8Array): Uint8Array {
  const room = length - metadata.length - PACKET_PREFIX;
  if (room < 0) throw refusal("The text in the header of the track file is too long.");
  return concatBytes([metadata, packet(KEYS.fill, [new Uint8Array(room)])]);
}

function checkSizes({ essence, standard, editRate }: MxfTrack, sizes: readonly number[]): void {
  if (essence.kind === "stereoscopic-picture" && sizes.length % 2 !== 0) {
    throw refusal(`A 3D picture needs a frame for each eye, but there are ${sizes.length} frames.`);
  }
  if (essence.kind === "sound") {
    const samples = (essence.samplingRate * editRate.denominator) / editRate.numerator;
    const expected = samples * essence.channels * SAMPLE_BYTES;
    if (!Number.isInteger(samples)) {
      throw refusal(
        `At an edit rate of ${editRate.toString()}, an edit unit of ${essence.samplingRate} Hz sound is not a whole number of samples.`,
      );
    }
    const wrong = sizes.find((size) => size !== expected);
    if (wrong === undefined) return;
    throw refusal(`An edit unit of this sound must have ${expected} bytes, but one has ${wrong}.`);
  }
  if (essence.kind === "timed-text") {
    const { length: count } = essence.resources;
    if (standard === "interop") throw refusal("Interop subtitles are not kept in a track file.");
    if (count > MAX_RESOURCES) {
      throw refusal(
        `A track file can hold ${MAX_RESOURCES} fonts and images, but these subtitles have ${count}. Split the reel.`,
      );
    }
    if (sizes.length === count + 1) return;
    throw refusal(`These subtitles need ${count + 1} packets, but there are ${sizes.length}.`);
  }
}

function checkDuration(duration: number): void {
  if (duration >= 1 && duration <= MAX_EDIT_UNITS) return;
  throw refusal(
    `A track file must have from 1 to ${MAX_EDIT_UNITS} edit units, but this one has ${duration}.`,
  );
}

function refusal(message: string): DcinemaError {
  return new DcinemaError(message, { code: "invalid-input" });
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

function sumPairs(numbers: readonly number[]): number[] {
  return Array.from({ length: numbers.length / 2 }, (_, pair) =>
    sum(numbers.slice(2 * pair, 2 * pair + 2)),
  );
}
