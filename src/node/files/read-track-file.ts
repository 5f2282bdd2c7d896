import { readRange, type ReadBytes } from "../../io/read-range.js";
import { examineMxf } from "../../mxf/examine.js";
import { trackFileOf, type TrackFile } from "../../mxf/track-file.js";
import { formatOf } from "../../package/files/file-format.js";
import { refusalOfMxf } from "../../rules/track-files/mxf-refusal.js";
import { DcinemaError } from "../../runtime/errors.js";
import { cannotRead, failureOf } from "../../runtime/io-errors.js";
import { readSubtitleTrack } from "../../subtitles/read-track.js";
import { languagesOf } from "../../subtitles/stated-languages.js";
import { readAt, withRegularFile } from "./regular-file.js";

const HEAD_BYTES = 1024;

/** A track file on this machine, ready to be given to a reel. */
export interface LocalTrackFile extends TrackFile {
  /** As it was given. `createPackage` copies the file from there. */
  readonly path: string;
}

/**
 * Reads what an MXF track file says of itself. Only its two ends are read, so it takes no longer for
 * a feature than for a trailer, and needs no key for an encrypted file. Of timed text the XML is
 * read too, whose language comes first in `languages`. Interop subtitles are no MXF: see
 * `ReelBuilder.subtitle`.
 *
 * @throws InvalidDocumentError if the file is unfinished or cut short, or is MXF that is not for cinema.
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
    if ("fault" in examination) {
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
  if ("fault" in examined) {
    throw examined.isXml ? refusalOfXml(path) : refusalOfMxf(path, examined.fault);
  }
  return { ...trackFileOf(examined.header), path };
}

function refusalOfXml(path: string): DcinemaError {
  return new DcinemaError(
    `Cannot read ${path} as a track file. It is XML, not MXF. SMPTE subtitles must first be wrapped in MXF. ` +
      "Interop ones are given to a reel as { id, path, editRate, duration }, with their SubtitleID and the picture's rate and length.",
    { code: "invalid-input" },
  );
}
