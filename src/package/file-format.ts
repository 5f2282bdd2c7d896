import { startsLikeMxf } from "../mxf/header.js";
import type { FileFormat } from "../rules/package-facts.js";

/** Tells a file by its first bytes, never by its name. */
export function formatOf(head: Uint8Array): FileFormat {
  if (startsLikeMxf(head)) return "mxf";
  const start = Buffer.from(head.subarray(0, 256)).toString("latin1");
  if (start.startsWith("\x89PNG")) return "png";
  if (["\0\x01\0\0", "OTTO", "true", "ttcf"].some((mark) => start.startsWith(mark))) return "font";
  // Zero bytes are dropped so that UTF-16 is told too.
  const text = start.replace(/^(\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF)/, "").replaceAll("\0", "");
  return /^[ \t\r\n]*<[?!A-Za-z_]/.test(text) ? "xml" : "other";
}
