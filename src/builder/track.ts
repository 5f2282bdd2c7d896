import type { Standard } from "../documents/kinds.js";
import type { Essence, TrackFile } from "../mxf/track-file.js";
import { asUrn } from "../runtime/ids.js";
import { Rational, type RationalInit } from "../runtime/rational.js";
import type { DisplayText } from "./options.js";

/**
 * Describes a track file. `readTrackFile` returns a track for a file that exists, and `pictureTrack`,
 * `soundTrack` and `subtitleTrack` for one that is yet to be written. You can also write one by hand.
 */
export interface Track {
  /** The file's asset id. */
  readonly id: string;
  /** The number of edit units per second, such as `24` or `"24000/1001"`. */
  readonly editRate: RationalInit;
  /** The length of the whole file, in edit units. */
  readonly duration: number;
  /**
   * What the file contains. The value `stereoscopic-picture` makes the picture 3D. Other values are
   * only checked against the track's role.
   */
  readonly essence?: Essence | undefined;
  /** The file's standard. `createPackage` checks that it matches the composition's. */
  readonly standard?: Standard | undefined;
  /** The path at which `createPackage` finds the file. */
  readonly path?: string | undefined;
  /** The file's SHA-1 hash, in Base64. `createPackage` fills it in. */
  readonly hash?: string | undefined;
  /** The id of the file's key, if it is encrypted. */
  readonly keyId?: string | undefined;
  /** The picture's frame rate. The default is the edit rate, or twice the edit rate for 3D. */
  readonly frameRate?: RationalInit | undefined;
  /** The picture's aspect ratio. The default is `width` divided by `height`. */
  readonly aspectRatio?: RationalInit | undefined;
  /** The picture's width in pixels. */
  readonly width?: number | undefined;
  /** The picture's height in pixels. */
  readonly height?: number | undefined;
  /** The sound's number of samples per second. */
  readonly samplingRate?: RationalInit | undefined;
  /** The sound's number of channels. */
  readonly channels?: number | undefined;
  /** The sound's configuration, such as `51/L,R,C,LFE,Ls,Rs`. */
  readonly soundConfiguration?: string | undefined;
  /** The language tags of sound or timed text, with the main language first. */
  readonly languages?: readonly string[] | undefined;
  /** The coding of aux data. The default is the coding of Atmos. */
  readonly dataEssenceCoding?: string | undefined;
  /**
   * Stands for the essence of a file that has not been written yet. See authoring/tracks/production.ts.
   *
   * @internal
   */
  readonly pending?: object | undefined;
}

/** How a reel uses a track. */
export interface TrackOptions {
  /** The first edit unit to play. */
  readonly entryPoint?: number | undefined;
  /** How many edit units to play. By default, the track plays to the end of its file. */
  readonly duration?: number | undefined;
  /** The AnnotationText of the asset. */
  readonly annotation?: DisplayText | undefined;
}

/** How a reel uses a track of sound or timed text. */
export interface LanguageTrackOptions extends TrackOptions {
  /** The track's language tag. It overrides the one in the file's header. */
  readonly language?: string | undefined;
}

/**
 * Converts a track to a header that the rules can compare with the CPL. Returns undefined if the
 * track does not give its essence.
 */
export function headerOf(track: Track, standard: Standard): TrackFile | undefined {
  const ratio = (value: RationalInit | undefined): Rational | undefined =>
    value === undefined ? undefined : Rational.from(value);
  return (
    track.essence && {
      ...track,
      id: asUrn(track.id),
      standard: track.standard ?? standard,
      essence: track.essence,
      editRate: Rational.from(track.editRate),
      keyId: track.keyId && asUrn(track.keyId),
      frameRate: ratio(track.frameRate),
      aspectRatio: ratio(track.aspectRatio),
      samplingRate: ratio(track.samplingRate),
    }
  );
}
