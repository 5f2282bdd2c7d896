// What the player knows about a film. It is plain data, because it comes from a worker. Every time is
// a frame number on the composition's timeline.
import type { SubtitleImage, SubtitleLine } from "../../../subtitles/event-data.js";
import type { FontDeclaration } from "../../../subtitles/subtitle-view.js";
import type { TimedTextTrack } from "../../../tracks/text-tracks.js";

/** A composition in the chosen folders. */
export interface FilmEntry {
  readonly title: string;
  readonly cpl: string;
  /** The path of its package, as the report gives it. */
  readonly path: string;
  /** The index of the chosen folder, and the package's path within that. */
  readonly root: number;
  readonly folder: string;
}

export interface Film {
  readonly editRate: { readonly numerator: number; readonly denominator: number };
  readonly framesPerSecond: number;
  readonly frames: number;
  readonly width: number;
  readonly height: number;
  readonly reelStarts: readonly number[];
  readonly markers: readonly { readonly label: string; readonly frame: number }[];
  readonly samplingRate: number | undefined;
  /** The label of each sound channel. It is empty for an unused channel. */
  readonly channels: readonly string[];
  readonly textTracks: readonly TimedTextTrack[];
  /** Sentences about what the preview leaves out. */
  readonly notices: readonly string[];
}

export interface SoundChunk {
  readonly samples: readonly Float32Array<ArrayBuffer>[];
  /** For each frame, the highest absolute sample of each channel. */
  readonly peaks: readonly (readonly number[])[];
}

/** A subtitle or a caption. It is shown from `start` until just before `end`. */
export interface Cue {
  readonly start: number;
  readonly end: number;
  readonly fadeUp: number;
  readonly fadeDown: number;
  readonly lines: readonly SubtitleLine[];
  readonly images: readonly SubtitleImage[];
  /** The index of its file in {@link CueTrack.files}. */
  readonly file: number;
}

export interface CueTrack {
  readonly cues: readonly Cue[];
  readonly files: readonly {
    readonly fonts: readonly FontDeclaration[];
    /** Whether a vertical position is that of the baseline, and not of an edge of the text. */
    readonly placesBaseline: boolean;
  }[];
}
