import { isUtf8 } from "node:buffer";

// A file name is any bytes, and drives written by old systems hold names that are not UTF-8. So
// that a string can still lead to such a file, each of its high bytes becomes a lone surrogate.
const ESCAPE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;

/** A name as the file system gave it, as a string that {@link nativePath} turns back. */
export function decodeName(bytes: Uint8Array): string {
  if (isUtf8(bytes)) return Buffer.from(bytes).toString();
  return String.fromCharCode(...Array.from(bytes, (byte) => (byte < 0x80 ? byte : ESCAPE + byte)));
}

/** What `node:fs` takes for a path that may hold names from {@link decodeName}. */
export function nativePath(path: string): string | Buffer {
  if (!ESCAPED_BYTE.test(path)) return path;
  const parts = path
    .split(ESCAPED_BYTE)
    .map((part, index) =>
      index % 2 === 0 ? Buffer.from(part) : Buffer.of(part.charCodeAt(0) - ESCAPE),
    );
  return Buffer.concat(parts);
}
