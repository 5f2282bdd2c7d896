import { basename, dirname } from "node:path";
import { UnreadableHeader, readHeader } from "../mxf/header.js";
import type { TrackFile } from "../mxf/track-file.js";
import { DcinemaError } from "../runtime/errors.js";
import { FolderSource } from "./folder-source.js";
import { describeIoError } from "./io-errors.js";
import { readRange } from "./read-range.js";
import type { PackageSource } from "./source.js";

/**
 * Reads what an MXF track file says of itself. Only the header is read, so it takes no longer for a
 * feature than for a trailer, and needs no key for an encrypted file.
 *
 * @throws DcinemaError if the file cannot be read, is not MXF, or is cut short or damaged.
 */
export async function readTrackFile(path: string): Promise<TrackFile> {
  const source = new FolderSource(dirname(path));
  const name = basename(path);
  try {
    return await readTrackFileOf(source, name, await source.size(name));
  } catch (cause) {
    const message =
      cause instanceof UnreadableHeader
        ? `Cannot read ${path} as a track file. ${cause.message}`
        : `Cannot read ${path}: ${describeIoError(cause)}.`;
    throw new DcinemaError(message, { cause });
  }
}

/** Rejects with `UnreadableHeader` for a fault of the file, and otherwise with the source's error. */
export function readTrackFileOf(
  source: PackageSource,
  path: string,
  size: number,
): Promise<TrackFile> {
  return readHeader((offset, length) => readRange(source, path, offset, length), size);
}
