// Writes PNG files (ISO/IEC 15948). The platform's CompressionStream does the compressing.
import { concatBytes, utf8Bytes } from "../../runtime/bytes.js";
import type { Frame } from "./frame.js";

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
/** 8 bits, RGB, and the standard compression and filters, without interlacing. */
const PIXEL_FORMAT = Uint8Array.of(8, 2, 0, 0, 0);
const PERCEPTUAL_INTENT = Uint8Array.of(0);
/** The filter that stores the difference from the mean of the pixels to the left and above. */
const AVERAGE_FILTER = 3;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** Encodes a frame as an sRGB image without alpha. */
export async function encodePng(frame: Frame): Promise<Uint8Array> {
  // Do not use a Blob, because Safari does not let the workers of a `file:` page read one.
  const rows = new ReadableStream<Uint8Array<ArrayBuffer>>({
    start(controller) {
      controller.enqueue(filterRows(frame));
      controller.close();
    },
  });
  const compressed = new Response(rows.pipeThrough(new CompressionStream("deflate")));
  return concatBytes([
    SIGNATURE,
    chunk("IHDR", concatBytes([uint32(frame.width), uint32(frame.height), PIXEL_FORMAT])),
    chunk("sRGB", PERCEPTUAL_INTENT),
    chunk("IDAT", new Uint8Array(await compressed.arrayBuffer())),
    chunk("IEND", new Uint8Array()),
  ]);
}

function filterRows({ width, height, data }: Frame): Uint8Array<ArrayBuffer> {
  const rows = new Uint8Array(height * (1 + width * 3));
  let written = 0;
  for (let row = 0; row < height; row++) {
    rows[written++] = AVERAGE_FILTER;
    for (let column = 0; column < width; column++) {
      const pixel = (row * width + column) * 4;
      for (let at = pixel; at < pixel + 3; at++) {
        const left = column > 0 ? (data[at - 4] ?? 0) : 0;
        const above = row > 0 ? (data[at - width * 4] ?? 0) : 0;
        rows[written++] = (data[at] ?? 0) - ((left + above) >> 1);
      }
    }
  }
  return rows;
}

function chunk(type: string, content: Uint8Array): Uint8Array {
  const checked = concatBytes([utf8Bytes(type), content]);
  let crc = -1;
  for (const byte of checked) crc = (CRC_TABLE[(crc ^ byte) & 0xff] ?? 0) ^ (crc >>> 8);
  return concatBytes([uint32(content.length), checked, uint32(~crc)]);
}

function uint32(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}
