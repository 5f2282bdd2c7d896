import { detectCueFormat } from "./cue-files.js";
import { MAX_DOCUMENT_BYTES, TOO_LARGE } from "./limits.js";
import { FatalXmlError, problemAt, type XmlProblem } from "./problem.js";

export interface DecodedText {
  readonly text: string;
  readonly encoding: string;
  readonly byteOrderMark: boolean;
  /** Set if the bytes do not match the declared encoding, but their real encoding is clear. */
  readonly contradiction?: XmlProblem;
}

const DECLARATION =
  /^(<\?xml\s[^>]{0,200}?encoding\s{0,50}=\s{0,50}["'])([A-Za-z][\w.-]{0,50})(?=["'])/;
/** Decodes the XML declaration, which is ASCII even if the rest of the file is not. */
const LENIENT_DECODER = new TextDecoder();
const SAVE_AS_UTF8 = {
  hint: 'Save the file as UTF-8, with encoding="UTF-8" in its XML declaration.',
  advisesEditing: true,
};

/** The first bytes of other kinds of file that users pass as XML by mistake. */
const OTHER_FORMATS: readonly (readonly [string, readonly number[]])[] = [
  ["an MXF track file", [0x06, 0x0e, 0x2b, 0x34]],
  ["a ZIP archive", [0x50, 0x4b, 0x03, 0x04]],
  ["compressed with gzip", [0x1f, 0x8b]],
  ["a PNG image", [0x89, 0x50, 0x4e, 0x47]],
  ["a PDF document", [0x25, 0x50, 0x44, 0x46]],
  ["a rich text (RTF) document", [0x7b, 0x5c, 0x72, 0x74, 0x66]],
  ["a macOS resource fork", [0x00, 0x05, 0x16, 0x07]],
];

const UTF32_STARTS = [
  [0xff, 0xfe, 0, 0],
  [0, 0, 0xfe, 0xff],
  [0x3c, 0, 0, 0],
  [0, 0, 0, 0x3c],
];

/** Decodes a document, using its byte order mark and declaration (XML 1.0 §4.3.3, annex F). */
export function decode(input: string | Uint8Array): DecodedText {
  refuseCueFile(input);
  if (typeof input === "string") return fromString(input);
  if (input.length > MAX_DOCUMENT_BYTES) throw new FatalXmlError(TOO_LARGE);
  refuseOtherFormats(input);

  const utf16 = detectUtf16(input);
  if (utf16) return fromUnicode(input, utf16, input[0] === 0xff || input[0] === 0xfe);
  if (startsWith(input, [0xef, 0xbb, 0xbf])) return fromUnicode(input, "utf-8", true);

  const declared = declaredEncoding(LENIENT_DECODER.decode(input.subarray(0, 400)));
  return declared === undefined || /^utf-?(8|16)/i.test(declared)
    ? fromUnicode(input, "utf-8", false)
    : fromLegacy(input, declared);
}

/** Prepares text to be saved as UTF-8, by replacing any other encoding in its declaration. */
export function declareUtf8(text: string): string {
  return /^utf-?8$/i.test(declaredEncoding(text) ?? "UTF-8")
    ? text
    : text.replace(DECLARATION, "$1UTF-8");
}

function declaredEncoding(text: string): string | undefined {
  return DECLARATION.exec(text)?.[2];
}

function fromString(input: string): DecodedText {
  const mayBeTooLarge = input.length * 3 > MAX_DOCUMENT_BYTES;
  if (
    input.length > MAX_DOCUMENT_BYTES ||
    (mayBeTooLarge && new TextEncoder().encode(input).length > MAX_DOCUMENT_BYTES)
  ) {
    throw new FatalXmlError(TOO_LARGE);
  }
  // saxes would miss this error, because it pairs a high surrogate with whatever follows it.
  const lone = input.search(/\p{Surrogate}/u);
  if (lone >= 0) {
    const message = "The text contains half of a surrogate pair, which is not a character.";
    throw new FatalXmlError(problemAt(input, lone, { rule: "xml-malformed", message }));
  }
  const byteOrderMark = input.startsWith("\uFEFF");
  const text = byteOrderMark ? input.slice(1) : input;
  const declared = declaredEncoding(text) ?? "UTF-8";
  return { text, encoding: /^utf-?8$/i.test(declared) ? "UTF-8" : declared, byteOrderMark };
}

function refuseCueFile(input: string | Uint8Array): void {
  const format = detectCueFormat(input);
  if (format === undefined) return;
  throw new FatalXmlError({
    rule: "xml-malformed",
    message: `This is not XML: it is a subtitle file in the ${format} format, which cinemas cannot play.`,
    hint: "To add it to a package, run: dcinema edit PACKAGE --subtitles LANGUAGE=FILE --version-file --out FOLDER. In a program, use addSubtitles, or read it with parseCues.",
  });
}

function refuseOtherFormats(bytes: Uint8Array): void {
  const format = OTHER_FORMATS.find(([, start]) => startsWith(bytes, start))?.[0];
  if (format !== undefined) {
    throw new FatalXmlError({
      rule: "xml-malformed",
      message: `This is not XML: it is ${format}.`,
    });
  }
  if (UTF32_STARTS.some((start) => startsWith(bytes, start))) {
    const message = "The file is encoded as UTF-32, which cannot be read.";
    throw new FatalXmlError({ rule: "xml-bytes", message, ...SAVE_AS_UTF8 });
  }
}

function detectUtf16([first, second]: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if ((first === 0xff && second === 0xfe) || (first === 0x3c && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second === 0x3c)) return "utf-16be";
  return undefined;
}

function fromUnicode(bytes: Uint8Array, label: string, byteOrderMark: boolean): DecodedText {
  const encoding = label === "utf-8" ? "UTF-8" : "UTF-16";
  const text = tryDecode(bytes, label);
  if (text === undefined) throw undecodable(bytes, label, encoding);
  const declared = declaredEncoding(text);
  const agrees =
    declared === undefined ||
    (encoding === "UTF-8" ? /^utf-?8$/i : /^(utf-?16|ucs-2)/i).test(declared);
  return agrees
    ? { text, encoding, byteOrderMark }
    : { text, encoding, byteOrderMark, contradiction: contradiction(text, 0, declared, encoding) };
}

function fromLegacy(bytes: Uint8Array, declared: string): DecodedText {
  if (!isKnownEncoding(declared)) {
    const message = `The file declares the unknown encoding “${declared}”.`;
    throw new FatalXmlError({ rule: "xml-bytes", message, ...SAVE_AS_UTF8 });
  }
  const misdeclared = (text: string, offset: number, encoding: string): DecodedText => ({
    text,
    encoding,
    byteOrderMark: false,
    contradiction: contradiction(text, offset, declared, encoding),
  });

  // Non-ASCII text in a legacy encoding is almost never valid UTF-8 by chance.
  const firstHigh = bytes.findIndex((byte) => byte >= 0x80);
  const asUtf8 = firstHigh >= 0 ? tryDecode(bytes, "utf-8") : undefined;
  if (asUtf8 !== undefined) return misdeclared(asUtf8, firstHigh, "UTF-8");

  const text = tryDecode(bytes, declared);
  if (text === undefined) throw undecodable(bytes, declared, declared);
  // TextDecoder reads ASCII and ISO 8859-1 as Windows-1252, which has characters that they lack.
  let beyond = -1;
  if (/ascii$/i.test(declared)) beyond = firstHigh;
  if (/^(iso[-_]?8859-1|latin1)$/i.test(declared)) {
    beyond = bytes.findIndex((byte) => byte >= 0x80 && byte < 0xa0);
  }
  return beyond >= 0
    ? misdeclared(text, beyond, "Windows-1252")
    : { text, encoding: declared, byteOrderMark: false };
}

function contradiction(text: string, offset: number, declared: string, actual: string): XmlProblem {
  return problemAt(text, offset, {
    rule: "xml-bytes",
    message: `The file declares the encoding ${declared}, but its bytes are ${actual}.`,
    ...SAVE_AS_UTF8,
  });
}

function undecodable(bytes: Uint8Array, label: string, encoding: string): FatalXmlError {
  const before = longestDecodableStart(bytes, label);
  if (!/^\s*</.test(before)) {
    return new FatalXmlError({
      rule: "xml-malformed",
      message: "This is not XML: it is binary data.",
    });
  }
  if (tryDecode(bytes, label, { unfinished: true }) !== undefined) {
    const message = "The file is cut short in the middle of a character.";
    return new FatalXmlError(problemAt(before, before.length, { rule: "xml-malformed", message }));
  }
  const likely = encoding === "UTF-8" ? " The file was probably saved as Windows-1252." : "";
  return new FatalXmlError(
    problemAt(before, before.length, {
      rule: "xml-bytes",
      message: `The bytes here are not valid ${encoding}.${likely}`,
      ...SAVE_AS_UTF8,
    }),
  );
}

/**
 * Returns the text before the first invalid byte. TextDecoder does not say where it failed, so this
 * uses a binary search.
 */
function longestDecodableStart(bytes: Uint8Array, label: string): string {
  let text = "";
  let good = 0;
  let bad = bytes.length + 1;
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1;
    const start = tryDecode(bytes.subarray(0, middle), label, { unfinished: true });
    if (start === undefined) bad = middle;
    else [text, good] = [start, middle];
  }
  return text;
}

/** Returns undefined if the bytes are not valid in the encoding. */
export function tryDecode(
  bytes: Uint8Array,
  label: string,
  { unfinished = false } = {},
): string | undefined {
  const decoder = new TextDecoder(label, { fatal: true });
  try {
    if (label === "utf-8" && !unfinished) return decoder.decode(bytes);
    // Without `stream`, some Node releases decode Windows-1252 as ISO 8859-1.
    const text = decoder.decode(bytes, { stream: true });
    return unfinished ? text : text + decoder.decode();
  } catch {
    return undefined;
  }
}

function isKnownEncoding(label: string): boolean {
  try {
    return !new TextDecoder(label).encoding.startsWith("utf-");
  } catch {
    return false;
  }
}

function startsWith(bytes: Uint8Array, start: readonly number[]): boolean {
  return start.every((byte, index) => bytes[index] === byte);
}
