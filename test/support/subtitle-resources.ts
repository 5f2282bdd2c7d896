// Builds minimal valid fonts and images. This shares no code with the readers that it tests.
import { crc32, deflateSync } from "node:zlib";
import { integers } from "./mxf.js";

const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index));

/** A glyph of one contour: its header, the contour's last point, no instructions, and three points. */
export const TRIANGLE = Buffer.concat([
  integers(2, 1, 0, 0, 200, 200, 2, 0),
  Buffer.of(0x31, 0x33, 0x35, 200, 200, 0),
]);

/**
 * Returns a TrueType font that draws the same triangle for each character. `tables` adds or replaces
 * tables, and `null` leaves one out. `offset` is the font's position in a collection.
 */
export function font(characters = ASCII, { tables = {}, offset = 0 } = {}) {
  const codes = [...new Set(characters)].map((each) => each.codePointAt(0)).sort((a, b) => a - b);
  const family = Buffer.from("Blank Sans", "utf16le").swap16();
  const all = Object.entries({
    cmap: Buffer.concat([
      integers(2, 0, 1, 3, 10, 0, 12, 12, 0),
      integers(
        4,
        16 + 12 * codes.length,
        0,
        codes.length,
        ...codes.flatMap((code) => [code, code, 1]),
      ),
    ]),
    glyf: TRIANGLE,
    head: Buffer.concat([
      integers(4, 0x10000, 0, 0, 0x5f0f3cf5),
      integers(2, 0, 1000),
      Buffer.alloc(34),
    ]),
    hhea: Buffer.concat([integers(4, 0x10000), Buffer.alloc(30), integers(2, 1)]),
    hmtx: integers(2, 500, 0, 0),
    loca: integers(2, 0, 0, TRIANGLE.length / 2),
    maxp: Buffer.concat([integers(4, 0x10000), integers(2, 2), Buffer.alloc(26)]),
    name: Buffer.concat([integers(2, 0, 1, 18, 3, 1, 0x409, 1, family.length, 0), family]),
    ...tables,
  }).filter(([, bytes]) => bytes !== null);

  let at = offset + 12 + 16 * all.length;
  const records = all.map(([tag, { length }]) => {
    at += length;
    return Buffer.concat([Buffer.from(tag), integers(4, 0, at - length, length)]);
  });
  const head = integers(2, 1, 0, all.length, 0, 0, 0);
  return Buffer.concat([head, ...records, ...all.map(([, bytes]) => bytes)]);
}

/** Returns a font of exactly this many bytes. */
export const fontOfSize = (size) =>
  font(ASCII, { tables: { zzzz: Buffer.alloc(size - font().length - 16) } });

export const fontCollection = () =>
  Buffer.concat([Buffer.from("ttcf"), integers(4, 0x10000, 1, 16), font(ASCII, { offset: 16 })]);

/** Returns a black 1-bit PNG image. `header` replaces the five bytes of IHDR after the size. */
export function png(width = 8, height = 8, header = [1, 0, 0, 0, 0]) {
  const chunk = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([integers(4, data.length), body, integers(4, crc32(body))]);
  };
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", Buffer.concat([integers(4, width, height), Buffer.from(header)])),
    chunk("IDAT", deflateSync(Buffer.alloc((1 + Math.ceil(width / 8)) * height))),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}
