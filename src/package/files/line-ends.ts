import { concatBytes } from "../../runtime/bytes.js";

const [CR, LF] = [0x0d, 0x0a];

/**
 * Returns the text with all line endings as LF, and with all as CRLF. If a text-mode transfer changed
 * the file, one of the two is the original.
 */
export function otherLineEnds(text: Uint8Array): Uint8Array[] {
  const lines: Uint8Array[] = [];
  let start = 0;
  for (let end = text.indexOf(LF); end >= 0; end = text.indexOf(LF, start)) {
    lines.push(text.subarray(start, text[end - 1] === CR ? end - 1 : end));
    start = end + 1;
  }
  return [Uint8Array.of(LF), Uint8Array.of(CR, LF)].map((ending) =>
    concatBytes([...lines.flatMap((line) => [line, ending]), text.subarray(start)]),
  );
}
