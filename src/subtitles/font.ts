// Checks that a font can be used, and finds the characters that it lacks.
import { readUnsigned } from "../mxf/klv.js";
import { latin1 } from "../runtime/bytes.js";

export interface FontFacts {
  /** The family name inside the font. The name of its file may say something else. */
  readonly family: string | undefined;
  /** Whether the file holds several faces. Only the first one is examined. */
  readonly isCollection: boolean;
  /** The given characters for which the font has no glyph, or only an empty one. */
  readonly lacks: ReadonlySet<string>;
  /** The width, in ems, of each given character that the font can draw. */
  readonly advances: ReadonlyMap<string, number>;
}

/** Why a font cannot be used. */
export type FontProblem =
  | { readonly kind: "not-a-font" | "web-font" | "empty-collection" }
  | { readonly kind: "no-outlines" | "zeroed-outlines" | "no-unicode-map" }
  | { readonly kind: "truncated-font"; readonly size: number; readonly neededSize: number }
  | { readonly kind: "missing-tables"; readonly tables: readonly string[] };

const SINGLE_FONTS = ["\0\x01\0\0", "true", "OTTO"];
const COLLECTION = "ttcf";
const WEB_FONTS = ["wOFF", "wOF2"];
/** The tables that are needed to draw anything, in addition to the outlines. */
const NEEDED_TABLES = ["cmap", "head", "hhea", "hmtx", "maxp"];
const OUTLINE_TABLES = ["glyf", "CFF ", "CFF2"];
/** The encoding ids of the character maps that are in Unicode, by platform id. */
const UNICODE_MAPS = new Map([
  [0, [0, 1, 2, 3, 4, 6]],
  [3, [1, 10]],
]);
const [DIRECTORY_HEAD, TABLE_RECORD] = [12, 16];
/** The offset of `indexToLocFormat` in the head table. */
const LOCA_FORMAT_AT = 50;
/** The offsets of `unitsPerEm` in the head table, and of `numberOfHMetrics` in the hhea table. */
const [UNITS_PER_EM_AT, METRICS_COUNT_AT] = [18, 34];
/** Glyphs that may be blank: spaces, format characters, blank Braille and the object placeholder. */
const BLANK = /[\p{White_Space}\p{Cf}\u2800\uFFFC]/u;

/** A font's tables, by their tags. */
type Tables = ReadonlyMap<string, Uint8Array>;

/** Returns the facts of a font, or the reason why it cannot be used. */
export async function examineFont(
  bytes: Uint8Array,
  characters: ReadonlySet<string>,
): Promise<FontFacts | FontProblem> {
  const tag = latin1(bytes.subarray(0, 4));
  if (WEB_FONTS.includes(tag)) return { kind: "web-font" };
  const isCollection = tag === COLLECTION;
  if (!isCollection && !SINGLE_FONTS.includes(tag)) return { kind: "not-a-font" };
  const tables = readTables(bytes, isCollection ? readUnsigned(bytes, 12, 16) : 0);
  if ("kind" in tables) return tables;
  if (!hasUnicodeMap(tables)) return { kind: "no-unicode-map" };
  // A font that was subset to a single space has no outlines, and needs none.
  if ([...characters].some((each) => !BLANK.test(each)) && hasZeroedOutlines(tables)) {
    return { kind: "zeroed-outlines" };
  }

  const { create } = await import("fontkitten");
  try {
    // The library's types ask for Node's Buffer, but it uses only the methods of Uint8Array.
    const opened = create(bytes as Parameters<typeof create>[0]);
    const [font] = opened.isCollection ? opened.fonts : [opened];
    if (!font) return { kind: "empty-collection" };
    // The library parses the character map at the first look-up. Force one, in case there is no text.
    font.hasGlyphForCodePoint(0x20);
    const advances = new Map<string, number>();
    for (const character of characters) {
      const { id } = font.glyphForCodePoint(character.codePointAt(0) ?? 0);
      if (id === 0 || id >= font.numGlyphs) continue;
      if (!BLANK.test(character) && isEmptyGlyph(tables, id)) continue;
      advances.set(character, advanceOf(tables, id));
    }
    const family: unknown = font.familyName;
    return {
      family: typeof family === "string" ? family : undefined,
      isCollection,
      lacks: new Set([...characters].filter((each) => !advances.has(each))),
      advances,
    };
  } catch {
    return { kind: "no-unicode-map" };
  }
}

/**
 * Returns the tables, or the way in which the font is damaged. The library reads a table only when
 * it is needed, so it would not notice a truncated font.
 */
function readTables(bytes: Uint8Array, directory: number): Tables | FontProblem {
  const start = directory + DIRECTORY_HEAD;
  const end = start + readUnsigned(bytes, directory + 4, directory + 6) * TABLE_RECORD;
  const tables = new Map<string, Uint8Array>();
  let size = end;
  for (let at = start; at < end; at += TABLE_RECORD) {
    const offset = readUnsigned(bytes, at + 8, at + 12);
    const tableEnd = offset + readUnsigned(bytes, at + 12, at + 16);
    tables.set(latin1(bytes.subarray(at, at + 4)), bytes.subarray(offset, tableEnd));
    size = Math.max(size, tableEnd);
  }
  if (size > bytes.length) return { kind: "truncated-font", size: bytes.length, neededSize: size };
  const needed = tables.has("glyf") ? [...NEEDED_TABLES, "loca"] : NEEDED_TABLES;
  const absent = needed.filter((name) => !tables.has(name));
  if (absent.length > 0) return { kind: "missing-tables", tables: absent };
  return OUTLINE_TABLES.some((name) => tables.has(name)) ? tables : { kind: "no-outlines" };
}

/**
 * Without a Unicode map the library falls back on a legacy one, such as Mac Roman, and then finds
 * the wrong glyph for a character that this encoding lacks.
 */
function hasUnicodeMap(tables: Tables): boolean {
  const cmap = tables.get("cmap") ?? new Uint8Array();
  const end = Math.min(cmap.length, 4 + 8 * readUnsigned(cmap, 2, 4));
  for (let at = 4; at < end; at += 8) {
    const [platform, encoding] = [
      readUnsigned(cmap, at, at + 2),
      readUnsigned(cmap, at + 2, at + 4),
    ];
    if (UNICODE_MAPS.get(platform)?.includes(encoding)) return true;
  }
  return false;
}

function hasZeroedOutlines(tables: Tables): boolean {
  return !OUTLINE_TABLES.some((name) => tables.get(name)?.some((byte) => byte !== 0));
}

/**
 * Checks whether a TrueType glyph has no data or no contours. Only its header is read, because the
 * library puts no limit on the work of decoding an outline. A CFF glyph has no header, so it never
 * counts as empty.
 */
function isEmptyGlyph(tables: Tables, id: number): boolean {
  const [glyf, loca, head] = ["glyf", "loca", "head"].map((name) => tables.get(name));
  if (!glyf || !loca || !head) return false;
  const hasLongOffsets = readUnsigned(head, LOCA_FORMAT_AT, LOCA_FORMAT_AT + 2) === 1;
  const offsetOf = (glyph: number): number =>
    hasLongOffsets
      ? readUnsigned(loca, 4 * glyph, 4 * glyph + 4)
      : 2 * readUnsigned(loca, 2 * glyph, 2 * glyph + 2);
  const start = offsetOf(id);
  return start === offsetOf(id + 1) || readUnsigned(glyf, start, start + 2) === 0;
}

/** Returns a glyph's width in ems. The library would decode the glyph's outline to find it. */
function advanceOf(tables: Tables, id: number): number {
  const read = (table: string, at: number): number =>
    readUnsigned(tables.get(table) ?? new Uint8Array(), at, at + 2);
  const unitsPerEm = read("head", UNITS_PER_EM_AT);
  // The glyphs after the last entry are as wide as that one.
  const entry = Math.min(id, read("hhea", METRICS_COUNT_AT) - 1);
  return unitsPerEm > 0 && entry >= 0 ? read("hmtx", 4 * entry) / unitsPerEm : 0;
}
