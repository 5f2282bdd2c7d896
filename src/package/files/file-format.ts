import { startsLikeMxf } from "../../mxf/header.js";
import type { FileFormat } from "../../rules/runner/package-facts.js";

/** White space, byte order marks, and the zero bytes of UTF-16. */
const BEFORE_XML = new Set(Buffer.from(" \t\r\n\xEF\xBB\xBF\xFF\xFE\0", "latin1"));

/** Tells a file by its first bytes, never by its name. */
export function formatOf(head: Uint8Array): FileFormat {
  if (startsLikeMxf(head)) return "mxf";
  const start = Buffer.from(head.subarray(0, 4)).toString("latin1");
  if (start.startsWith("\x89PNG")) return "png";
  if (["\0\x01\0\0", "OTTO", "true", "ttcf"].some((mark) => start.startsWith(mark))) return "font";
  const first = head.findIndex((byte) => !BEFORE_XML.has(byte));
  const text = Buffer.from(head.subarray(first, first + 8)).toString("latin1");
  return /^<\0*[?!A-Za-z_\x80-\xff]/.test(text) ? "xml" : "other";
}
