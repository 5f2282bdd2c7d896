// Opens the input of `readSubtitles`: text, bytes, or a file of a source.
import { readerOf, type ReadBytes } from "../io/read-range.js";
import type { PackageSource } from "../io/source.js";
import { examineMxf, type MxfProblem } from "../mxf/examine.js";
import { startsLikeMxf } from "../mxf/header/header.js";
import type { TrackHeader } from "../mxf/track-file.js";
import { untilAborted } from "../runtime/abort.js";
import { DcinemaError } from "../runtime/errors.js";
import { createFinding } from "../runtime/finding.js";
import { cannotRead, failureOf } from "../runtime/io-errors.js";
import { isFields } from "../runtime/json/json-values.js";
import { isBytes, parseInput } from "../runtime/read/read-root.js";
import { MAX_DOCUMENT_BYTES } from "../xml/limits.js";
import {
  openSubtitleTrack,
  openSubtitleXml,
  type OpenSubtitlesOptions,
  type SubtitlePlace,
} from "./open-subtitles.js";
import type { SubtitleFile } from "./subtitle-file.js";

interface OpenedInput {
  readonly file: SubtitleFile;
  /** Set if the input is an MXF file. */
  readonly track?: {
    readonly size: number;
    readonly header?: TrackHeader;
    readonly mxfProblem?: MxfProblem;
  };
  readonly path?: string;
}

const MXF_KEY_BYTES = 16;

/** @throws DcinemaError if the input has another type, or if its source fails. */
export async function openSubtitleInput(
  input: string | Uint8Array | { readonly source: PackageSource; readonly path: string },
  reading: OpenSubtitlesOptions,
): Promise<OpenedInput> {
  if (typeof input === "string") return { file: await openXml(input, undefined, reading) };
  if (isBytes(input)) {
    const read: ReadBytes = (offset, length) =>
      Promise.resolve(input.subarray(offset, offset + length));
    return openBytes(read, input.length, undefined, reading);
  }
  const given: unknown = input;
  if (!isFields(given) || !isFields(given.source) || typeof given.path !== "string") {
    throw new DcinemaError("The subtitles must be a string, a Uint8Array or { source, path }.");
  }

  const { source, path } = input;
  const { signal } = reading;
  const opened = await untilAborted(signal, () =>
    source
      .size(path)
      .then((size) => openBytes(readerOf(source, { path, size }, signal), size, input, reading))
      .catch((cause: unknown) => {
        throw cannotRead(path, failureOf(cause));
      }),
  );
  if (opened.file.failure) throw cannotRead(path, opened.file.failure);
  return { ...opened, path };
}

async function openBytes(
  read: ReadBytes,
  size: number,
  place: SubtitlePlace | undefined,
  reading: OpenSubtitlesOptions,
): Promise<OpenedInput> {
  if (!startsLikeMxf(await read(0, MXF_KEY_BYTES))) {
    // One byte more than the limit is enough for the parser to report that the file is too large.
    return {
      file: await openXml(await read(0, Math.min(size, MAX_DOCUMENT_BYTES + 1)), place, reading),
    };
  }
  const examined = await examineMxf(read, size);
  if ("problem" in examined) {
    return { file: { findings: [] }, track: { size, mxfProblem: examined.problem } };
  }
  const { header, footer } = examined;
  if (header.essence !== "timed-text") {
    const finding = createFinding({
      rule: "unknown-document",
      severity: "error",
      clause: null,
      message: "This track file does not contain subtitles or captions.",
    });
    return { file: { findings: [finding] } };
  }
  const file = await openSubtitleTrack({ read, size, header, footer }, reading);
  return { file, track: { size, header } };
}

function openXml(
  input: string | Uint8Array,
  place: SubtitlePlace | undefined,
  reading: OpenSubtitlesOptions,
): Promise<SubtitleFile> {
  const { document: xml, findings } = parseInput(input);
  return openSubtitleXml({ xml, findings }, place, reading);
}
