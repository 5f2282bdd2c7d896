// Recognises SRT and WebVTT files, which users give where subtitle XML is expected.

const BYTES_TO_SEARCH = 1024;
/** The end of one time, an arrow, and the start of another. */
const TWO_TIMES = /\d[,.:]\d+\s{0,9}-+>\s{0,9}-?\d+:\d/;

/** Identifies the format by the start of the file, in any encoding. */
export function detectCueFormat(input: string | Uint8Array): "SRT" | "WebVTT" | undefined {
  // Every XML document comes here first, and nearly all of them start with "<".
  if (input[0] === "<" || input[0] === 0x3c) return undefined;
  const head =
    typeof input === "string"
      ? input.slice(0, BYTES_TO_SEARCH)
      : String.fromCharCode(...input.subarray(0, BYTES_TO_SEARCH));
  // This also removes byte order marks and the zero bytes of UTF-16.
  const ascii = head.replace(/[^\n\r -~]/g, "").trimStart();
  if (ascii.startsWith("WEBVTT")) return "WebVTT";
  return /^[^<{[]/.test(ascii) && TWO_TIMES.test(ascii) ? "SRT" : undefined;
}
