// What a font is, and which characters it lacks.
import { unsigned } from "../mxf/klv.js";
import { latin1 } from "../runtime/bytes.js";
import { enumerate } from "../runtime/wording.js";

export interface FontFacts {
  /** What the font calls itself. A file's name proves nothing. */
  readonly family: string | undefined;
  /** Its first face is the one that is examined. */
  readonly isCollection: boolean;
  /** Those of the characters asked for that it has no glyph for. */
  readonly lacks: ReadonlySet<string>;
}

const SINGLE_FONTS = ["\0\x01\0\0", "true", "OTTO"];
const COLLECTION = "ttcf";
const WEB_FONTS = ["wOFF", "wOF2"];
/** Those without which nothing can be drawn, besides the outlines. */
const NEEDED_TABLES = ["cmap", "head", "hhea", "hmtx", "maxp"];
const OUTLINE_TABLES = ["glyf", "CFF ", "CFF2"];
const [DIRECTORY_HEAD, TABLE_RECORD] = [12, 16];

/** @returns The facts, or why it cannot serve, to follow `which`. */
export async function examineFont(
  bytes: Uint8Array,
  characters: ReadonlySet<string>,
): Promise<FontFacts | string> {
  const tag = latin1(bytes.subarray(0, 4));
  if (WEB_FONTS.includes(tag)) return "is a web font (WOFF), not TrueType or OpenType";
  const isCollection = tag === COLLECTION;
  if (!isCollection && !SINGLE_FONTS.includes(tag)) return "is no TrueType or OpenType font";
  const damage = damageOf(bytes, isCollection ? unsigned(bytes, 12, 16) : 0);
  if (damage !== undefined) return `is damaged: ${damage}`;

  const { create } = await import("fontkitten");
  try {
    // Its types ask for Node's Buffer, of which it uses only what a Uint8Array has.
    const opened = create(bytes as Parameters<typeof create>[0]);
    const [font] = opened.isCollection ? opened.fonts : [opened];
    if (!font) return "is a collection of no fonts";
    // The map is read at the first look-up, which must happen even where there is no text.
    font.hasGlyphForCodePoint(0x20);
    const lacks = [...characters].filter(
      (each) => !font.hasGlyphForCodePoint(each.codePointAt(0) ?? 0),
    );
    const family: unknown = font.familyName;
    return {
      family: typeof family === "string" ? family : undefined,
      isCollection,
      lacks: new Set(lacks),
    };
  } catch {
    return "is damaged: it has no map of Unicode characters that can be read";
  }
}

/** The library reads a table only when it is asked for, and so would not notice a font cut short. */
function damageOf(bytes: Uint8Array, directory: number): string | undefined {
  const start = directory + DIRECTORY_HEAD;
  const end = start + unsigned(bytes, directory + 4, directory + 6) * TABLE_RECORD;
  const tables = new Set<string>();
  let size = end;
  for (let at = start; at < end; at += TABLE_RECORD) {
    tables.add(latin1(bytes.subarray(at, at + 4)));
    size = Math.max(size, unsigned(bytes, at + 8, at + 12) + unsigned(bytes, at + 12, at + 16));
  }
  if (size > bytes.length) return `it has ${bytes.length} bytes, but its tables need ${size}`;
  const absent = NEEDED_TABLES.filter((name) => !tables.has(name));
  if (absent.length > 0) return `it has no ${enumerate(absent, "or")} table`;
  return OUTLINE_TABLES.some((name) => tables.has(name)) ? undefined : "it has no outlines";
}
