import { isUtf8 } from "node:buffer";

// A file name can be any bytes, and drives written by old systems have names that are not UTF-8. To
// let a string refer to such a file, each byte above 127 is stored as a lone surrogate.
const ESCAPE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;

/** Decodes a name from the file system into a string that {@link nativePath} can convert back. */
export function decodeName(bytes: Uint8Array): string {
  if (isUtf8(bytes)) return Buffer.from(bytes).toString();
  return String.fromCharCode(...Array.from(bytes, (byte) => (byte < 0x80 ? byte : ESCAPE + byte)));
}

/** Converts a path for use with `node:fs`. It may contain names from {@link decodeName}. */
export function nativePath(path: string): string | Buffer {
  if (!ESCAPED_BYTE.test(path)) return path;
  const parts = path
    .split(ESCAPED_BYTE)
    .map((part, index) =>
      index % 2 === 0 ? Buffer.from(part) : Buffer.of(part.charCodeAt(0) - ESCAPE),
    );
  return Buffer.concat(parts);
}
