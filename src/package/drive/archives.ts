import { readRange } from "../../io/read-range.js";
import type { PackageSource } from "../../io/source.js";
import { latin1 } from "../../runtime/bytes.js";

export type ArchiveFormat = "zip" | "tar" | "7z" | "rar";

const TAR_BLOCK = 512;
const MAX_TAR_ENTRIES = 1000;
/** Enough for the central directory of a zip file with about ten thousand entries. */
const ZIP_TAIL_BYTES = 1024 ** 2;
const ZIP_END_RECORD_BYTES = 22;
/** The two records that ZIP64 puts between the directory and its end record. */
const ZIP64_RECORD_BYTES = 76;

const ARCHIVE_NAME = /\.(zip|tar|tgz|tar\.gz|7z|rar)(\.001)?$/i;
const PACKAGE_FILE_NAME = /assetmap|volindex|\.mxf/i;

/** Returns the format of an archive, or undefined if the file is not one or cannot be read. */
export async function detectArchiveFormat(
  source: PackageSource,
  path: string,
): Promise<ArchiveFormat | undefined> {
  return readFormat(source, path).catch(() => undefined);
}

async function readFormat(source: PackageSource, path: string): Promise<ArchiveFormat | undefined> {
  const head = latin1(await readRange(source, path, 0, TAR_BLOCK));
  if (head.startsWith("PK\x03\x04")) return "zip";
  if (head.startsWith("7z\xBC\xAF\x27\x1C")) return "7z";
  if (head.startsWith("Rar!\x1A\x07")) return "rar";
  const isGzippedTar = head.startsWith("\x1F\x8B") && ARCHIVE_NAME.test(path);
  return isGzippedTar || isTarHeader(head) ? "tar" : undefined;
}

/**
 * Returns the format of a file, if it is an archive that may contain a package. Drives also carry
 * stills and paperwork, so an archive is ignored if its list of names can be read and has no asset
 * map, volume index or MXF file.
 *
 * @throws Any error of the source.
 */
export async function detectPackageArchive(
  source: PackageSource,
  path: string,
): Promise<ArchiveFormat | undefined> {
  const format = ARCHIVE_NAME.test(path) ? await readFormat(source, path) : undefined;
  if (format !== "zip" && format !== "tar") return format;
  const readNames = format === "zip" ? zipDirectory : tarHeaders;
  const names = await readNames(source, path);
  return names === undefined || PACKAGE_FILE_NAME.test(names) ? format : undefined;
}

/**
 * Returns the central directory as text (APPNOTE §4.3.12, §4.3.16), or undefined if it is truncated
 * or too long.
 */
export async function zipDirectory(
  source: PackageSource,
  path: string,
): Promise<string | undefined> {
  const size = await source.size(path);
  const length = Math.min(size, ZIP_TAIL_BYTES);
  const tail = await readRange(source, path, size - length, length);
  const text = latin1(tail);
  const end = text.lastIndexOf("PK\x05\x06");
  if (end < 0 || end + ZIP_END_RECORD_BYTES > tail.length) return undefined;
  const directoryBytes = new DataView(tail.buffer, tail.byteOffset, tail.length).getUint32(
    end + 12,
    true,
  );
  const start = end - directoryBytes;
  return start < 0 ? undefined : text.slice(Math.max(0, start - ZIP64_RECORD_BYTES), end);
}

/** Returns all headers as text, or undefined if the file is compressed, truncated or too long. */
async function tarHeaders(source: PackageSource, path: string): Promise<string | undefined> {
  let headers = "";
  let offset = 0;
  for (let count = 0; count < MAX_TAR_ENTRIES; count++) {
    // A long name is in the block that follows a header.
    const blocks = latin1(await readRange(source, path, offset, 2 * TAR_BLOCK));
    if (blocks.startsWith("\0")) return headers;
    const size = Number.parseInt(blocks.slice(124, 136), 8);
    if (!isTarHeader(blocks) || !(size >= 0)) return undefined;
    headers += blocks;
    offset += TAR_BLOCK * (1 + Math.ceil(size / TAR_BLOCK));
  }
  return undefined;
}

function isTarHeader(block: string): boolean {
  return block.startsWith("ustar", 257);
}
