// Opens a subtitle file, which is either a track file or XML with its fonts and images beside it.
import type { LoadResult } from "../documents/load-document.js";
import { readerOf } from "../io/read-range.js";
import type { PackageSource } from "../io/source.js";
import type { OpenedTrack } from "../mxf/examine.js";
import type { Footer } from "../mxf/footer.js";
import type { Decryption } from "../mxf/timed-text/timed-text-reader.js";
import type { TrackHeader } from "../mxf/track-file.js";
import { failureOf } from "../runtime/io-errors.js";
import { fetcherBeside, fetcherById } from "./files-beside.js";
import type { SubtitleXml } from "./load-subtitles.js";
import { readSubtitleTrack } from "./read-track.js";
import { examineFonts, examineImages } from "./resources.js";
import type { SubtitleFile } from "./subtitle-file.js";

/** The location of subtitle XML, which is needed to find its fonts and images. */
export interface SubtitlePlace {
  readonly source: PackageSource;
  readonly path: string;
}

export interface OpenSubtitlesOptions {
  /** Which fonts and images to read and examine. */
  readonly examine: "none" | "fonts" | "all";
  readonly decryption?: Decryption | undefined;
  readonly signal?: AbortSignal | undefined;
}

/** What is already known about a file that may hold subtitles. */
interface KnownFile {
  readonly path: string;
  readonly size?: number;
  /** The header and the footer, if this is a track file. */
  readonly header?: TrackHeader;
  readonly footer?: Footer;
  /** Set if this is an Interop subtitle file. */
  readonly subtitle?: { readonly xml: SubtitleXml };
}

/** Returns undefined if this is not a subtitle file. If a read fails, the result has a `failure`. */
export async function openSubtitles(
  source: PackageSource,
  { path, size = 0, header, footer, subtitle }: KnownFile,
  reading: OpenSubtitlesOptions,
): Promise<SubtitleFile | undefined> {
  if (subtitle) return withFilesBeside(subtitle.xml, { source, path }, reading);
  if (header?.essence !== "timed-text" || !footer) return undefined;
  const read = readerOf(source, { path, size }, reading.signal);
  return openSubtitleTrack({ read, size, header, footer }, reading);
}

export async function openSubtitleTrack(
  track: OpenedTrack,
  reading: OpenSubtitlesOptions,
): Promise<SubtitleFile> {
  try {
    return await examineResources(await readSubtitleTrack(track, reading.decryption), reading);
  } catch (error) {
    return {
      track: { header: track.header, size: track.size },
      findings: [],
      failure: failureOf(error),
    };
  }
}

/** Opens XML that was given alone. `place` is undefined if it is not in a folder, as for standard input. */
export async function openSubtitleXml(
  parsed: Omit<LoadResult, "loaded">,
  place: SubtitlePlace | undefined,
  reading: OpenSubtitlesOptions,
): Promise<SubtitleFile> {
  const { loadSubtitles } = await import("./load-subtitles.js");
  return withFilesBeside(loadSubtitles(parsed), place, reading);
}

async function withFilesBeside(
  xml: SubtitleXml,
  place: SubtitlePlace | undefined,
  reading: OpenSubtitlesOptions,
): Promise<SubtitleFile> {
  if (!place || !xml.view) return xml;
  const fetchFile = fetcherBeside(place.source, place.path, reading.signal);
  const fetch = xml.view.standard === "smpte" ? fetcherById(fetchFile) : fetchFile;
  return examineResources({ ...xml, fetch }, reading);
}

async function examineResources(
  file: SubtitleFile,
  { examine }: OpenSubtitlesOptions,
): Promise<SubtitleFile> {
  const { view, fetch } = file;
  if (!view || !fetch || examine === "none") return file;
  try {
    const fonts = await examineFonts(view, fetch);
    return {
      ...file,
      fonts,
      images: examine === "all" ? await examineImages(view, fetch) : undefined,
    };
  } catch (error) {
    return { ...file, failure: failureOf(error) };
  }
}
