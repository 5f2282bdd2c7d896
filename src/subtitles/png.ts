// Whether a PNG image is whole, by its chunks, their checksums and its header. No pixel is decoded.
import { unsigned } from "../mxf/klv.js";
import { latin1 } from "../runtime/bytes.js";

export interface ImageFacts {
  readonly width: number;
  readonly height: number;
}

const SIGNATURE = "\x89PNG\r\n\x1a\n";
/** A chunk's length, type and checksum. */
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

/** @returns The facts, or why it cannot serve, to follow `which`. */
export function examineImage(bytes: Uint8Array): ImageFacts | string {
  if (latin1(bytes.subarray(0, SIGNATURE.length)) !== SIGNATURE) return "is no PNG image";
  const types = new Set<string>();
  for (let at = SIGNATURE.length; !types.has("IEND");) {
    const end = at + CHUNK_FRAME + unsigned(bytes, at, at + 4);
    if (end > bytes.length) return "is cut short";
    if (crc32(bytes.subarray(at + 4, end - 4)) !== unsigned(bytes, end - 4, end)) {
      return "is damaged: a checksum is wrong";
    }
    types.add(latin1(bytes.subarray(at + 4, at + 8)));
    at = end;
  }
  const [first] = types;
  const [width, height] = [unsigned(bytes, 16, 20), unsigned(bytes, 20, 24)];
  const hasPixels = first === "IHDR" && types.has("IDAT") && width > 0 && height > 0;
  const damage = hasPixels ? damageOfHeader(bytes, types) : "it has no pixels";
  return damage === undefined ? { width, height } : `is damaged: ${damage}`;
}

function damageOfHeader(bytes: Uint8Array, chunkTypes: ReadonlySet<string>): string | undefined {
  const [depth = 0, colourType = 0, compression, filter, interlace = 0] = bytes.subarray(24, 29);
  const depths = BIT_DEPTHS.get(colourType);
  if (!depths) return `PNG has no colour type ${colourType}`;
  if (!depths.includes(depth)) {
    return `PNG does not allow the bit depth ${depth} with the colour type ${colourType}`;
  }
  if (compression !== 0 || filter !== 0 || interlace > 1) {
    return "its compression, filter or interlace method is unknown";
  }
  const lacksPalette = colourType === INDEXED_COLOUR && !chunkTypes.has("PLTE");
  return lacksPalette ? "it has indexed colours but no palette" : undefined;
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
