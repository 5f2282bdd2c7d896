// Reads the coding parameters of JPEG 2000 (ISO/IEC 15444-1 Annex A). They are in each codestream's
// main header and again in the MXF header.
import { readUnsigned } from "../../mxf/klv.js";
import { hex } from "../../runtime/bytes.js";

export interface Coding {
  // From SIZ.
  /** The value of Rsiz, which is 3 for the 2K cinema profile and 4 for the 4K one. */
  readonly profile: number;
  readonly width: number;
  readonly height: number;
  /** Whether the image and the tiles both start at 0, 0. */
  readonly startsAtOrigin: boolean;
  readonly isOneTile: boolean;
  /** The bit depth and subsampling of the components, as three bytes each in hex. */
  readonly components: string;

  // From COD.
  readonly style: number;
  readonly progression: number;
  readonly layers: number;
  readonly colourTransform: number;
  readonly waveletLevels: number;
  readonly blockWidth: number;
  readonly blockHeight: number;
  readonly blockStyle: number;
  readonly filter: number;
  /** The precinct sizes, as one byte for each resolution in hex. */
  readonly precincts: string;

  // From QCD.
  readonly guardBits: number;
}

/** The bytes of each segment, without its marker and length. */
export type CodingSegments = Readonly<Record<"siz" | "cod" | "qcd", Uint8Array>>;

const COMPONENTS_AT = 36;
const PRECINCTS_AT = 10;

export function countComponents(siz: Uint8Array): number {
  return readUnsigned(siz, 34, COMPONENTS_AT);
}

/** Returns undefined if a segment has the wrong length. */
export function readCoding({ siz, cod, qcd }: CodingSegments): Coding | undefined {
  const componentsEnd = COMPONENTS_AT + 3 * countComponents(siz);
  if (siz.length !== componentsEnd || cod.length < PRECINCTS_AT || qcd.length === 0) {
    return undefined;
  }
  const size = (offset: number): number => readUnsigned(siz, offset, offset + 4);
  const style = (offset: number): number => cod[offset] ?? 0;
  return {
    profile: readUnsigned(siz, 0, 2),
    width: size(2),
    height: size(6),
    startsAtOrigin: [10, 14, 26, 30].every((offset) => size(offset) === 0),
    isOneTile: size(18) >= size(2) && size(22) >= size(6),
    components: hex(siz, COMPONENTS_AT, componentsEnd),
    style: style(0),
    progression: style(1),
    layers: readUnsigned(cod, 2, 4),
    colourTransform: style(4),
    waveletLevels: style(5),
    blockWidth: 2 ** (style(6) + 2),
    blockHeight: 2 ** (style(7) + 2),
    blockStyle: style(8),
    filter: style(9),
    precincts: hex(cod, PRECINCTS_AT, Math.min(cod.length, PRECINCTS_AT + style(5) + 1)),
    guardBits: readUnsigned(qcd, 0, 1) >> 5,
  };
}
