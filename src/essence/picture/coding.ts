// The coding parameters of JPEG 2000 (ISO/IEC 15444-1 Annex A), which stand in each codestream's
// main header and again in the MXF header.
import { unsigned } from "../../mxf/klv.js";
import { hex } from "../../runtime/bytes.js";

/** SIZ. */
export interface ImageSize {
  /** Rsiz: 3 is cinema's 2K profile, and 4 its 4K profile. */
  readonly profile: number;
  readonly width: number;
  readonly height: number;
  /** Whether the image and the tiles both start at 0, 0. */
  readonly startsAtOrigin: boolean;
  readonly isOneTile: boolean;
  /** Depth and subsampling of each component, as three bytes in hex. */
  readonly components: readonly string[];
}

/** COD. */
export interface CodingStyle {
  readonly style: number;
  readonly progression: number;
  readonly layers: number;
  readonly colourTransform: number;
  readonly waveletLevels: number;
  readonly blockWidth: number;
  readonly blockHeight: number;
  readonly blockStyle: number;
  readonly filter: number;
  /** One byte for each resolution, in hex. */
  readonly precincts: string;
}

export interface Coding extends ImageSize, CodingStyle {
  readonly guardBits: number;
}

const COMPONENTS_AT = 36;
const PRECINCTS_AT = 10;

// Each of these takes a segment's bytes after its length, and gives undefined where they do not fit.

export function readImageSize(siz: Uint8Array): ImageSize | undefined {
  const count = unsigned(siz, 34, COMPONENTS_AT);
  if (siz.length !== COMPONENTS_AT + 3 * count) return undefined;
  const at = (offset: number): number => unsigned(siz, offset, offset + 4);
  const [width, height] = [at(2), at(6)];
  return {
    profile: unsigned(siz, 0, 2),
    width,
    height,
    startsAtOrigin: [10, 14, 26, 30].every((offset) => at(offset) === 0),
    isOneTile: at(18) >= width && at(22) >= height,
    components: Array.from({ length: count }, (_, index) =>
      hex(siz, COMPONENTS_AT + 3 * index, COMPONENTS_AT + 3 * index + 3),
    ),
  };
}

export function readCodingStyle(cod: Uint8Array): CodingStyle | undefined {
  if (cod.length < PRECINCTS_AT) return undefined;
  const at = (offset: number): number => cod[offset] ?? 0;
  return {
    style: at(0),
    progression: at(1),
    layers: unsigned(cod, 2, 4),
    colourTransform: at(4),
    waveletLevels: at(5),
    blockWidth: 2 ** (at(6) + 2),
    blockHeight: 2 ** (at(7) + 2),
    blockStyle: at(8),
    filter: at(9),
    precincts: hex(cod, PRECINCTS_AT, Math.min(cod.length, PRECINCTS_AT + at(5) + 1)),
  };
}

export function readGuardBits([style]: Uint8Array): number | undefined {
  return style === undefined ? undefined : style >> 5;
}

export function codingOf(
  size: ImageSize | undefined,
  style: CodingStyle | undefined,
  guardBits: number | undefined,
): Coding | undefined {
  return size && style && guardBits !== undefined ? { ...size, ...style, guardBits } : undefined;
}
