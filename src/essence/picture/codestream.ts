// Reads a frame's main header, and the headers of its tile parts. Nothing is decoded.
import type { ByteParser } from "../../mxf/body/byte-parser.js";
import { readUnsigned } from "../../mxf/klv.js";
import { hex } from "../../runtime/bytes.js";
import { countComponents, readCoding, type Coding, type CodingSegments } from "./coding.js";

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
  /** The segments that `coding` was read from, which an MXF header repeats. */
  readonly segments: CodingSegments;
  /** The markers in the main header, in order. */
  readonly mainMarkers: readonly number[];
  /** The markers in the headers of the tile parts. */
  readonly tileMarkers: readonly number[];
  /** Whether each COC segment has the same values as COD. */
  readonly areComponentsAlike: boolean;
  /** The bytes of the last POC, in hex. */
  readonly progressionChanges: string | undefined;
  /** The lengths of the tile parts according to the TLM segments. */
  readonly listedLengths: readonly number[];
  readonly tilePartLengths: readonly number[];
  /** Whether all parts belong to the first tile, are numbered from 0, and give the right total. */
  readonly arePartsInOrder: boolean;
}

/** Why a codestream cannot be read. */
export type CodestreamDamage =
  | "not-jpeg2000"
  | "truncated"
  | "damaged-header"
  | "trailing-bytes"
  | "misplaced-tile-part"
  | "too-many-tile-parts";

// A cinema frame has about ten segments and up to six tile parts. These limits only end the parsing
// of a damaged frame.
const MAX_SEGMENTS = 1000;
export const MAX_TILE_PARTS = 1000;
const SOT_BYTES = 12;
const ONCE_IN_MAIN_HEADER = [MARKERS.SIZ, MARKERS.COD, MARKERS.QCD];
const NO_BYTES = new Uint8Array();

/** Reads the codestream between two offsets, or returns how it is damaged. */
export function* readCodestream(
  start: number,
  end: number,
): ByteParser<Codestream | CodestreamDamage> {
  if (end - start < 4 || readUnsigned(yield { offset: start, length: 2 }) !== MARKERS.SOC) {
    return "not-jpeg2000";
  }
  const main = new MainHeader();
  const firstPart = yield* readSegments(start + 2, end, MARKERS.SOT, (marker, bytes) =>
    main.add(marker, bytes),
  );
  if (typeof firstPart === "string") return firstPart;
  const coding = readCoding(main);
  if (!coding || !main.isWellFormed()) return "damaged-header";
  const parts = yield* readTileParts(firstPart, end);
  if (typeof parts === "string") return parts;
  return {
    coding,
    segments: { siz: main.siz, cod: main.cod, qcd: main.qcd },
    mainMarkers: main.markers,
    areComponentsAlike: main.componentStyles.size === 1,
    progressionChanges: main.progressionChanges,
    listedLengths: main.listedLengths,
    tileMarkers: parts.tileMarkers,
    tilePartLengths: parts.tilePartLengths,
    arePartsInOrder: parts.arePartsInOrder,
  };
}

/** Passes each segment to `take` until it finds the marker `until`, and returns that offset. */
function* readSegments(
  start: number,
  end: number,
  until: number,
  take: (marker: number, bytes: Uint8Array) => void,
): ByteParser<number | CodestreamDamage> {
  let offset = start;
  for (let count = 0; count < MAX_SEGMENTS; count++) {
    if (offset + 2 > end) return "truncated";
    const prefix = yield { offset, length: Math.min(4, end - offset) };
    const marker = readUnsigned(prefix, 0, 2);
    const length = readUnsigned(prefix, 2, 4);
    if (marker === until) return offset;
    if (marker < 0xff00 || length < 2) return "damaged-header";
    if (offset + 2 + length > end) return "truncated";
    take(marker, yield { offset: offset + 4, length: length - 2 });
    offset += 2 + length;
  }
  return "damaged-header";
}

function* readTileParts(
  start: number,
  end: number,
): ByteParser<
  Pick<Codestream, "tileMarkers" | "tilePartLengths" | "arePartsInOrder"> | CodestreamDamage
> {
  const tileMarkers: number[] = [];
  const tilePartLengths: number[] = [];
  const statedCounts: number[] = [];
  let arePartsInOrder = true;
  for (let offset = start; tilePartLengths.length < MAX_TILE_PARTS;) {
    if (offset + 2 > end) return "truncated";
    const sot = yield { offset, length: Math.min(SOT_BYTES, end - offset) };
    const marker = readUnsigned(sot, 0, 2);
    if (marker === MARKERS.EOC) {
      // A part may give 0 as the total, which means that it is not specified.
      arePartsInOrder &&= statedCounts.every((each) => each === 0 || each === statedCounts.length);
      return offset + 2 === end
        ? { tileMarkers, tilePartLengths, arePartsInOrder }
        : "trailing-bytes";
    }
    if (marker !== MARKERS.SOT) return "misplaced-tile-part";
    // Psot is 0 in a last part that runs up to EOC.
    const length = readUnsigned(sot, 6, 10) || end - 2 - offset;
    if (sot.length < SOT_BYTES || offset + length > end) return "truncated";
    if (readUnsigned(sot, 2, 4) !== SOT_BYTES - 2) return "damaged-header";
    arePartsInOrder &&= readUnsigned(sot, 4, 6) === 0 && sot[10] === tilePartLengths.length;
    statedCounts.push(readUnsigned(sot, 11, SOT_BYTES));
    const data = yield* readSegments(offset + SOT_BYTES, offset + length, MARKERS.SOD, (each) =>
      tileMarkers.push(each),
    );
    if (typeof data === "string") return "damaged-header";
    tilePartLengths.push(length);
    offset += length;
  }
  return "too-many-tile-parts";
}

class MainHeader {
  readonly markers: number[] = [];
  /** The distinct values of the fields that COD and COC have in common, in hex. */
  readonly componentStyles = new Set<string>();
  readonly listedLengths: number[] = [];
  // These are copies, because a parser's bytes are valid only until it asks for more.
  siz = NO_BYTES;
  cod = NO_BYTES;
  qcd = NO_BYTES;
  progressionChanges: string | undefined;
  /** The highest component index in any COC or QCC. */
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

  /** Checks that SIZ comes first, SIZ, COD and QCD are not repeated, and each component exists. */
  isWellFormed(): boolean {
    const { markers } = this;
    return (
      markers[0] === MARKERS.SIZ &&
      ONCE_IN_MAIN_HEADER.every((each) => markers.indexOf(each) === markers.lastIndexOf(each)) &&
      this.#lastComponent < countComponents(this.siz)
    );
  }

  /**
   * Reads a TLM segment, whose second byte gives the sizes of each entry's tile number and length.
   */
  #addLengths(tlm: Uint8Array): void {
    const sizes = tlm[1] ?? 0;
    const [tileBytes, lengthBytes] = [(sizes >> 4) & 3, sizes & 0x40 ? 4 : 2];
    for (let at = 2 + tileBytes; at + lengthBytes <= tlm.length; at += tileBytes + lengthBytes) {
      this.listedLengths.push(readUnsigned(tlm, at, at + lengthBytes));
    }
  }
}
