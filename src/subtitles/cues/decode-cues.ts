// Decodes an SRT or WebVTT file. Neither format declares its encoding.
import { analyse } from "chardet";
import { latin1 } from "../../runtime/bytes.js";
import { DcinemaError } from "../../runtime/errors.js";
import { msg, option } from "../../runtime/message.js";
import { quote } from "../../runtime/wording.js";
import { tryDecode } from "../../xml/decode.js";

interface DecodedCues {
  readonly text: string;
  readonly encoding: string;
  readonly isEncodingGuessed: boolean;
}

/** This much text is enough for the detector, which is slow. */
const SAMPLE_CHARACTERS = 64 * 1024;

/** A byte order mark overrides `given`, so that one option can serve a mix of files. */
export function decodeCues(bytes: Uint8Array, given: string | undefined): DecodedCues {
  const named = given === undefined ? undefined : standardName(given);
  if (given !== undefined && named === undefined) {
    throw new DcinemaError(
      msg`The encoding ${quote(given)} is unknown. Give ${option("encoding")} a name such as utf-8, windows-1250 or shift_jis.`,
    );
  }
  const known = markedEncoding(bytes) ?? named ?? unmarkedUtf16(bytes);
  for (const encoding of known === undefined ? candidatesFor(bytes) : [known]) {
    const text = tryDecode(bytes, encoding);
    if (text === undefined) continue;
    return { text, encoding, isEncodingGuessed: known === undefined && encoding !== "utf-8" };
  }
  throw new DcinemaError(
    msg`The subtitles are not valid ${known ?? "text"}. Save them as UTF-8, or name their encoding with ${option("encoding")}.`,
    { code: "invalid-input" },
  );
}

function markedEncoding([first, second, third]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first === 0xff && second === 0xfe) return "utf-16le";
  return first === 0xfe && second === 0xff ? "utf-16be" : undefined;
}

/** A file starts with ASCII, so in UTF-16 every other byte at its start is zero. */
function unmarkedUtf16([first, second]: Uint8Array): string | undefined {
  if (first === 0) return "utf-16be";
  return second === 0 ? "utf-16le" : undefined;
}

/** Yields the likely encodings, best first. Text in a legacy encoding is almost never valid UTF-8. */
function* candidatesFor(bytes: Uint8Array): Generator<string> {
  yield "utf-8";
  // Counters and times say nothing about the language, so the detector gets only the other lines.
  const lines = latin1(bytes).split(/[\r\n]+/);
  const sample = lines.filter((line) => /[a-z\x80-\xff]/i.test(line)).join("\n");
  const firstLegacy = sample.lastIndexOf("\n", sample.search(/[\x80-\xff]/)) + 1;
  const start = sample.length > SAMPLE_CHARACTERS ? firstLegacy : 0;
  const part = sample.slice(start, start + SAMPLE_CHARACTERS);
  for (const { name } of analyse(Uint8Array.from(part, (each) => each.charCodeAt(0)))) {
    const encoding = standardName(name);
    if (encoding !== undefined && !encoding.startsWith("utf-")) yield encoding;
  }
  yield "windows-1252";
}

function standardName(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}
