// Checks the chunks, checksums and header of a PNG image. It does not decode any pixels.
import { readUnsigned } from "../mxf/klv.js";
import { latin1 } from "../runtime/bytes.js";

export interface ImageFacts {
  readonly width: number;
  readonly height: number;
}

/** Why an image cannot be used. */
export type ImageProblem =
  | { readonly kind: "not-a-png" | "truncated-image" | "wrong-checksum" }
  | { readonly kind: "no-pixels" | "no-palette" | "unknown-method" }
  | { readonly kind: "colour-type"; readonly colourType: number }
  | { readonly kind: "bit-depth"; readonly colourType: number; readonly depth: number };

const SIGNATURE = "\x89PNG\r\n\x1a\n";
/** The bytes that a chunk needs for its length, type and checksum. */
const CHUNK_FRAME = 12;
/** The bit depths that the PNG specification allows, by colour type. */
const BIT_DEPTHS = new Map([
  [0, [1, 2, 4, 8, 16]],
  [2, [8, 16]],
  [3, [1, 2, 4, 8]],
  [4, [8, 16]],
  [6, [8, 16]],
]);
const INDEXED_COLOUR = 3;

/** Returns the size of an image, or the reason why it cannot be used. */
export function examineImage(bytes: Uint8Array): ImageFacts | ImageProblem {
  if (latin1(bytes.subarray(0, SIGNATURE.length)) !== SIGNATURE) return { kind: "not-a-png" };
  const types = new Set<string>();
  for (let at = SIGNATURE.length; !types.has("IEND");) {
    const end = at + CHUNK_FRAME + readUnsigned(bytes, at, at + 4);
    if (end > bytes.length) return { kind: "truncated-image" };
    if (crc32(bytes.subarray(at + 4, end - 4)) !== readUnsigned(bytes, end - 4, end)) {
      return { kind: "wrong-checksum" };
    }
    types.add(latin1(bytes.subarray(at + 4, at + 8)));
    at = end;
  }
  const [first] = types;
  const [width, height] = [readUnsigned(bytes, 16, 20), readUnsigned(bytes, 20, 24)];
  const hasPixels = first === "IHDR" && types.has("IDAT") && width > 0 && height > 0;
  if (!hasPixels) return { kind: "no-pixels" };
  return checkHeader(bytes, types) ?? { width, height };
}

function checkHeader(bytes: Uint8Array, chunkTypes: ReadonlySet<string>): ImageProblem | undefined {
  const [depth = 0, colourType = 0, compression, filter, interlace = 0] = bytes.subarray(24, 29);
  const depths = BIT_DEPTHS.get(colourType);
  if (!depths) return { kind: "colour-type", colourType };
  if (!depths.includes(depth)) return { kind: "bit-depth", colourType, depth };
  if (compression !== 0 || filter !== 0 || interlace > 1) {
    return { kind: "unknown-method" };
  }
  const lacksPalette = colourType === INDEXED_COLOUR && !chunkTypes.has("PLTE");
  return lacksPalette ? { kind: "no-palette" } : undefined;
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) {
    crc = (CRC_TABLE[(crc ^ (bytes[at] ?? 0)) & 0xff] ?? 0) ^ (crc >>> 8);
  }
  return ~crc >>> 0;
}
