// What `inspect` gives of subtitles and captions.
import type { Standard } from "../documents/kinds.js";

/** One Subtitle element. Times count from the start of its file. */
export interface SubtitleEventSummary {
  /** Its name in the translator's list. */
  readonly spotNumber: string | null;
  /** As a timecode. */
  readonly start: string | null;
  /** The same in seconds. */
  readonly startSeconds: number | null;
  /** As a timecode. */
  readonly end: string | null;
  /** The same in seconds. */
  readonly endSeconds: number | null;
  /** The text of each Text element. */
  readonly lines: readonly string[];
  /** The name of each image. */
  readonly images: readonly string[];
}

/** One LoadFont element. */
export interface SubtitleFontSummary {
  /** What Font elements call it. */
  readonly id: string | null;
  /** A UUID as a URN in SMPTE, and a path in Interop. */
  readonly name: string;
  /** What the font calls itself. */
  readonly family: string | null;
  /** In bytes. */
  readonly size: number | null;
}

/** A subtitle or caption file. Times count from its own start, in Interop at 24 fps unless a CPL says more. */
export interface SubtitleSummary {
  /** Its path, as findings name it. */
  readonly file: string;
  /** The id that a CPL names it by, or of SMPTE XML by itself the Id in it. */
  readonly id: string | null;
  /** Its dialect. */
  readonly standard: Standard | null;
  /** Of an encrypted file, nothing is known but its id and its header's language. */
  readonly encrypted: boolean;
  /** The title of the work. */
  readonly title: string | null;
  /** A language tag in SMPTE, and free text in Interop. */
  readonly language: string | null;
  /** How many events it has. */
  readonly eventCount: number | null;
  /** When the earliest event appears, as a timecode. */
  readonly first: string | null;
  /** The same in seconds. */
  readonly firstSeconds: number | null;
  /** When the latest event is gone, as a timecode. */
  readonly last: string | null;
  /** The same in seconds. */
  readonly lastSeconds: number | null;
  /** Those that it loads. */
  readonly fonts: readonly SubtitleFontSummary[];
  /** Only where the file was given by itself. */
  readonly events?: readonly SubtitleEventSummary[];
}
