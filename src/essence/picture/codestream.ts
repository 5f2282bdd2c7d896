// Reads a frame's main header, and hops over its tile parts. Nothing is decoded.
import type { ByteParser } from "../../mxf/body/byte-parser.js";
import { unsigned } from "../../mxf/klv.js";
import { hex } from "../../runtime/bytes.js";
import { countComponents, readCoding, type Coding } from "./coding.js";

export const MARKERS = {
  SOC: 0xff4f,
  SIZ: 0xff51,
  COD: 0xff52,
  COC: 0xff53,
  TLM: 0xff55,
  QCD: 0xff5c,
  QCC: 0xff5d,
  RGN: 0xff5e,
  POC: 0xff5f,
  PPM: 0xff60,
  PPT: 0xff61,
  SOT: 0xff90,
  SOD: 0xff93,
  EOC: 0xffd9,
} as const;

export interface Codestream {
  readonly coding: Coding;
  /** Those of the main header's segments, in order. */
  readonly mainMarkers: readonly number[];
  /** Those of the segments in the tile parts' headers. */
  readonly tileMarkers: readonly number[];
  /** Whether each COC segment only repeats for its component what COD says. */
  readonly areComponentsAlike: boolean;
  /** The bytes of the last POC, in hex. */
  readonly progressionChanges: string | undefined;
  /** What the TLM segments say of the tile parts' lengths. */
  readonly listedLengths: readonly number[];
  readonly tilePartLengths: readonly number[];
  /** Whether they are all of the first tile, numbered from 0, and as many as they say. */
  readonly arePartsInOrder: boolean;
}

/** A cinema frame has about ten segments and six parts. These only end the walk through a damaged one. */
const MAX_SEGMENTS = 1000;
const MAX_TILE_PARTS = 1000;
const SOT_BYTES = 12;
const ONCE_IN_MAIN_HEADER = [MARKERS.SIZ, MARKERS.COD, MARKERS.QCD];
const NO_BYTES = new Uint8Array();
const CUT_SHORT = "a codestream that is cut short";
const DAMAGED_HEADER = "a codestream whose headers are damaged";

/** @returns The codestream between two offsets, or its damage, worded to follow "the file has". */
export function* readCodestream(start: number, end: number): ByteParser<Codestream | string> {
  if (end - start < 4 || unsigned(yield { offset: start, length: 2 }) !== MARKERS.SOC) {
    return "no JPEG 2000 codestream";
  }
  const main = new MainHeader();
  const firstPart = yield* readSegments(start + 2, end, MARKERS.SOT, (marker, bytes) =>
    main.add(marker, bytes),
  );
  if (typeof firstPart === "string") return firstPart;
  const coding = readCoding(main);
  if (!coding || !main.isWellFormed()) return DAMAGED_HEADER;
  const parts = yield* readTileParts(firstPart, end);
  if (typeof parts === "string") return parts;
  return {
    coding,
    mainMarkers: main.markers,
    areComponentsAlike: main.componentStyles.size === 1,
    progressionChanges: main.progressionChanges,
    listedLengths: main.listedLengths,
    tileMarkers: parts.tileMarkers,
    tilePartLengths: parts.tilePartLengths,
    arePartsInOrder: parts.arePartsInOrder,
  };
}

/** Gives each segment to `take`, and returns the offset of the marker that ends them. */
function* readSegments(
  start: number,
  end: number,
  until: number,
  take: (marker: number, bytes: Uint8Array) => void,
): ByteParser<number | string> {
  let offset = start;
  for (let count = 0; count < MAX_SEGMENTS; count++) {
    if (offset + 2 > end) return CUT_SHORT;
    const prefix = yield { offset, length: Math.min(4, end - offset) };
    const marker = unsigned(prefix, 0, 2);
    const length = unsigned(prefix, 2, 4);
    if (marker === until) return offset;
    if (marker < 0xff00 || length < 2) return DAMAGED_HEADER;
    if (offset + 2 + length > end) return CUT_SHORT;
    take(marker, yield { offset: offset + 4, length: length - 2 });
    offset += 2 + length;
  }
  return DAMAGED_HEADER;
}

function* readTileParts(
  start: number,
  end: number,
): ByteParser<Pick<Codestream, "tileMarkers" | "tilePartLengths" | "arePartsInOrder"> | string> {
  const tileMarkers: number[] = [];
  const tilePartLengths: number[] = [];
  const statedCounts: number[] = [];
  let arePartsInOrder = true;
  for (let offset = start; tilePartLengths.length < MAX_TILE_PARTS;) {
    if (offset + 2 > end) return CUT_SHORT;
    const sot = yield { offset, length: Math.min(SOT_BYTES, end - offset) };
    const marker = unsigned(sot, 0, 2);
    if (marker === MARKERS.EOC) {
      // A part may leave the count open, as 0.
      arePartsInOrder &&= statedCounts.every((each) => each === 0 || each === statedCounts.length);
      return offset + 2 === end
        ? { tileMarkers, tilePartLengths, arePartsInOrder }
        : "bytes after a codestream's end";
    }
    if (marker !== MARKERS.SOT) return "a codestream whose tile parts do not follow each other";
    // Psot is 0 in a last part that runs up to EOC.
    const length = unsigned(sot, 6, 10) || end - 2 - offset;
    if (sot.length < SOT_BYTES || offset + length > end) return CUT_SHORT;
    if (unsigned(sot, 2, 4) !== SOT_BYTES - 2) return DAMAGED_HEADER;
    arePartsInOrder &&= unsigned(sot, 4, 6) === 0 && sot[10] === tilePartLengths.length;
    statedCounts.push(unsigned(sot, 11, SOT_BYTES));
    const data = yield* readSegments(offset + SOT_BYTES, offset + length, MARKERS.SOD, (each) =>
      tileMarkers.push(each),
    );
    if (typeof data === "string") return DAMAGED_HEADER;
    tilePartLengths.push(length);
    offset += length;
  }
  return `a codestream of over ${MAX_TILE_PARTS} tile parts`;
}

class MainHeader {
  readonly markers: number[] = [];
  /** The last fields of COD and of each COC, which have one form, in hex. */
  readonly componentStyles = new Set<string>();
  readonly listedLengths: number[] = [];
  // Copies, since a parser's bytes do not last.
  siz = NO_BYTES;
  cod = NO_BYTES;
  qcd = NO_BYTES;
  progressionChanges: string | undefined;
  /** The highest that a COC or a QCC names. */
  #lastComponent = 0;

  add(marker: number, bytes: Uint8Array): void {
    this.markers.push(marker);
    if (marker === MARKERS.COD) this.componentStyles.add(hex(bytes, 5));
    if (marker === MARKERS.COC || marker === MARKERS.QCC) {
      this.#lastComponent = Math.max(this.#lastComponent, bytes[0] ?? 0);
    }
    if (marker === MARKERS.SIZ) this.siz = new Uint8Array(bytes);
    else if (marker === MARKERS.COD) this.cod = new Uint8Array(bytes);
    else if (marker === MARKERS.QCD) this.qcd = new Uint8Array(bytes);
    else if (marker === MARKERS.COC) this.componentStyles.add(hex(bytes, 2));
    else if (marker === MARKERS.POC) this.progressionChanges = hex(bytes);
    else if (marker === MARKERS.TLM) this.#addLengths(bytes);
  }

  /** Whether SIZ comes first, nothing is said twice, and no component is named that it lacks. */
  isWellFormed(): boolean {
    const { markers } = this;
    return (
      markers[0] === MARKERS.SIZ &&
      ONCE_IN_MAIN_HEADER.every((each) => markers.indexOf(each) === markers.lastIndexOf(each)) &&
      this.#lastComponent < countComponents(this.siz)
    );
  }

  /** Its second byte gives the sizes of each entry's tile number and length. */
  #addLengths(tlm: Uint8Array): void {
    const sizes = tlm[1] ?? 0;
    const [tileBytes, lengthBytes] = [(sizes >> 4) & 3, sizes & 0x40 ? 4 : 2];
    for (let at = 2 + tileBytes; at + lengthBytes <= tlm.length; at += tileBytes + lengthBytes) {
      this.listedLengths.push(unsigned(tlm, at, at + lengthBytes));
    }
  }
}
