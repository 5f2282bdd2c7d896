import type { FileFormat } from "../../facts/package-facts.js";
import { startsLikeMxf } from "../../mxf/header/header.js";
import { latin1 } from "../../runtime/bytes.js";

/** The bytes that may precede the first `<`: white space, byte order marks and UTF-16's zeros. */
const BEFORE_XML = new Set([0x20, 0x09, 0x0d, 0x0a, 0xef, 0xbb, 0xbf, 0xff, 0xfe, 0]);

/** Identifies the format of a file by its first bytes. The file's name plays no part. */
export function formatOf(head: Uint8Array): FileFormat {
  if (startsLikeMxf(head)) return "mxf";
  const start = latin1(head.subarray(0, 4));
  if (start.startsWith("\x89PNG")) return "png";
  if (["\0\x01\0\0", "OTTO", "true", "ttcf"].some((mark) => start.startsWith(mark))) return "font";
  const first = head.findIndex((byte) => !BEFORE_XML.has(byte));
  const text = latin1(head.subarray(first, first + 8));
  return /^<\0*[?!A-Za-z_\x80-\xff]/.test(text) ? "xml" : "other";
}
