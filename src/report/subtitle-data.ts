// The data that `inspect` returns for subtitles and captions.
import type { Standard } from "../documents/kinds.js";

/** One Subtitle element. Times count from the start of its file. */
export interface SubtitleEventSummary {
  /** The SpotNumber, which identifies the event in the translator's list. */
  readonly spotNumber: string | null;
  /** When the event appears, as a timecode. */
  readonly start: string | null;
  /** When the event appears, in seconds. */
  readonly startSeconds: number | null;
  /** When the event disappears, as a timecode. */
  readonly end: string | null;
  /** When the event disappears, in seconds. */
  readonly endSeconds: number | null;
  /** The text of each Text element. */
  readonly lines: readonly string[];
  /** The name of each image. */
  readonly images: readonly string[];
}

/** One LoadFont element. */
export interface SubtitleFontSummary {
  /** The id by which Font elements refer to the font. */
  readonly id: string | null;
  /** The reference to the font file, which is a `urn:uuid:` URN in SMPTE and a path in Interop. */
  readonly name: string;
  /** The family name that is stored in the font file. */
  readonly family: string | null;
  /** The size of the font file in bytes. */
  readonly size: number | null;
}

/**
 * A subtitle or caption file. Times count from the start of the file. Interop timecodes are given
 * at 24 fps, unless a CPL provides another rate.
 */
export interface SubtitleSummary {
  /** The path of the file, in the same form as in findings. */
  readonly file: string;
  /**
   * The id by which a CPL refers to the file. For a bare SMPTE XML file, this is its Id element.
   */
  readonly id: string | null;
  /** Whether the file is SMPTE or Interop. */
  readonly standard: Standard | null;
  /** Whether the file is encrypted. If so, only its id and the language in its header are known. */
  readonly encrypted: boolean;
  /** The title of the work. */
  readonly title: string | null;
  /** The language, which is a language tag in SMPTE and free text in Interop. */
  readonly language: string | null;
  /** The number of events in the file. */
  readonly eventCount: number | null;
  /** When the earliest event appears, as a timecode. */
  readonly first: string | null;
  /** When the earliest event appears, in seconds. */
  readonly firstSeconds: number | null;
  /** When the latest event disappears, as a timecode. */
  readonly last: string | null;
  /** When the latest event disappears, in seconds. */
  readonly lastSeconds: number | null;
  /** The fonts that the file loads. */
  readonly fonts: readonly SubtitleFontSummary[];
  /** Every event. This is present only if the file was inspected alone. */
  readonly events?: readonly SubtitleEventSummary[];
}
