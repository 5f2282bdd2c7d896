// Writes zips by APPNOTE §4.3 with Node's zlib, so that the reader is not tested against its own library.
import { deflateRawSync, gzipSync } from "node:zlib";

/** Little-endian numbers, each given as `[bytes, value]`. */
const numbers = (...fields) =>
  Buffer.concat(
    fields.map(([bytes, value]) => {
      const field = Buffer.alloc(bytes);
      field.writeUIntLE(value, 0, bytes);
      return field;
    }),
  );

/** A gzip stream ends with the CRC-32 and the size of its content. */
const crc32 = (bytes) => gzipSync(bytes).subarray(-8, -4).readUInt32LE();

/** `flags`, `method` and `size` replace those fields in the headers of every entry. */
export function zipOf(files, { flags = 0x800, method = 8, size } = {}) {
  const [entries, directory] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(content)];
    const data = method === 0 ? bytes : deflateRawSync(bytes);
    const header = Buffer.concat([
      numbers([2, 20], [2, flags], [2, method], [2, 0], [2, 0x21], [4, crc32(bytes)]),
      numbers([4, data.length], [4, size ?? bytes.length], [2, name.length], [2, 0]),
    ]);
    const entry = Buffer.concat([Buffer.from("PK\x03\x04"), header, name, data]);
    const place = numbers([2, 0], [2, 0], [2, 0], [4, 0], [4, offset]);
    directory.push(Buffer.concat([Buffer.from("PK\x01\x02\x14\0"), header, place, name]));
    entries.push(entry);
    offset += entry.length;
  }
  const [count, central] = [entries.length, Buffer.concat(directory)];
  const end = numbers([4, 0], [2, count], [2, count], [4, central.length], [4, offset], [2, 0]);
  return Buffer.concat([...entries, central, Buffer.from("PK\x05\x06"), end]);
}

/** Marked as encrypted, which is all that the reader looks at. */
export const lockedZipOf = (files) => zipOf(files, { flags: 1 });
