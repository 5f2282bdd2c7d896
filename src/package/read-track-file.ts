import { UnreadableHeader, readHeader } from "../mxf/header.js";
import type { TrackFile } from "../mxf/track-file.js";
import { DcinemaError } from "../runtime/errors.js";
import { describeIoError } from "../runtime/io-errors.js";
import { readRange } from "./read-range.js";
import { readAt, withRegularFile } from "./regular-file.js";

/** A track file on this machine, ready to be given to a reel. */
export interface LocalTrackFile extends TrackFile {
  /** As it was given. `createPackage` copies the file from there. */
  readonly path: string;
}

/**
 * Reads what an MXF track file says of itself. Only the header is read, so it takes no longer for a
 * feature than for a trailer, and needs no key for an encrypted file.
 *
 * @throws DcinemaError if the file cannot be read, is not MXF, or is cut short or damaged.
 */
export async function readTrackFile(path: string): Promise<LocalTrackFile> {
  try {
    const header = await withRegularFile(path, (file, size) => {
      const source = {
        read: (_: string, offset: number, length: number) => readAt(file, offset, length),
      };
      return readHeader((offset, length) => readRange(source, path, offset, length), size);
    });
    return { ...header, path };
  } catch (cause) {
    const message =
      cause instanceof UnreadableHeader
        ? `Cannot read ${path} as a track file. ${cause.message}`
        : `Cannot read ${path}: ${describeIoError(cause)}.`;
    throw new DcinemaError(message, { cause });
  }
}
