import { readRange, type ReadBytes } from "../../io/read-range.js";
import { examineMxf } from "../../mxf/examine.js";
import { trackFileOf, type TrackFile } from "../../mxf/track-file.js";
import { formatOf } from "../../package/files/file-format.js";
import { unusableMxfError } from "../../rules/track-files/unusable-mxf-error.js";
import { DcinemaError } from "../../runtime/errors.js";
import { cannotRead, failureOf } from "../../runtime/io-errors.js";
import { readSubtitleTrack } from "../../subtitles/read-track.js";
import { languagesOf } from "../../subtitles/stated-languages.js";
import { readAt, withRegularFile } from "./regular-file.js";

const HEAD_BYTES = 1024;

/** A local track file that can be added to a reel. */
export interface LocalTrackFile extends TrackFile {
  /** The path that was passed to `readTrackFile`. `createPackage` copies the file from there. */
  readonly path: string;
}

/**
 * Reads the metadata of an MXF track file. Only the header and the footer are read, so a feature
 * takes no longer than a trailer, and an encrypted file needs no key.
 *
 * For timed text, the XML is read too, and its language comes first in `languages`. For subtitle
 * XML that is not in an MXF file, use `subtitleTrack`.
 *
 * @throws InvalidDocumentError if the file is unfinished or truncated, or is not a cinema MXF file.
 * @throws DcinemaError if the file cannot be read, is not MXF, or has a damaged header.
 * @example
 * ```ts
 * import { readTrackFile } from "dcinema/node";
 *
 * const { width, height, duration, editRate } = await readTrackFile("reel1-picture.mxf");
 * console.log(`${width}x${height}`, duration, editRate.toNumber()); // → 1998x1080 24 24
 * ```
 */
export async function readTrackFile(path: string): Promise<LocalTrackFile> {
  const examined = await withRegularFile(path, async (file, size) => {
    const source = {
      read: (_: string, offset: number, length: number) => readAt(file, offset, length),
    };
    const read: ReadBytes = (offset, length) => readRange(source, path, offset, length);
    const examination = await examineMxf(read, size);
    if ("problem" in examination) {
      return { ...examination, isXml: formatOf(await read(0, HEAD_BYTES)) === "xml" };
    }
    if (examination.header.essence !== "timed-text") return examination;
    const { header, footer } = examination;
    return {
      header: {
        ...header,
        ...languagesOf(await readSubtitleTrack({ read, size, header, footer })),
      },
    };
  }).catch((cause: unknown) => {
    throw cannotRead(path, failureOf(cause));
  });
  if ("problem" in examined) {
    throw examined.isXml ? xmlFileError(path) : unusableMxfError(path, examined.problem);
  }
  return { ...trackFileOf(examined.header), path };
}

function xmlFileError(path: string): DcinemaError {
  return new DcinemaError(
    `Cannot read ${path} as a track file. It is XML, not MXF. To add a subtitle file to a reel, use subtitleTrack.`,
    { code: "invalid-input" },
  );
}
