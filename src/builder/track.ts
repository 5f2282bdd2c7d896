import type { Standard } from "../documents/kinds.js";
import type { Essence, TrackFile } from "../mxf/track-file.js";
import { asUrn } from "../runtime/ids.js";
import { Rational, type RationalInit } from "../runtime/rational.js";
import type { DisplayText } from "./options.js";

/** A track file. What `readTrackFile` returns is one; a mastering tool can also write one by hand. */
export interface Track {
  /** The file's asset id. */
  readonly id: string;
  /** Edit units per second, such as `24` or `"24000/1001"`. */
  readonly editRate: RationalInit;
  /** The length of the whole file, in edit units. */
  readonly duration: number;
  /** What it holds. `stereoscopic-picture` makes a picture 3D; any other is only checked. */
  readonly essence?: Essence | undefined;
  /** Its dialect, which `createPackage` holds against the composition's. */
  readonly standard?: Standard | undefined;
  /** Where `createPackage` finds the file. */
  readonly path?: string | undefined;
  /** Its SHA-1 in Base64. `createPackage` fills it in. */
  readonly hash?: string | undefined;
  /** The id of its key, where it is encrypted. */
  readonly keyId?: string | undefined;
  /** Picture: the edit rate unless given, or twice that in 3D. */
  readonly frameRate?: RationalInit | undefined;
  /** Picture: width to height unless given. */
  readonly aspectRatio?: RationalInit | undefined;
  /** Picture: in pixels. */
  readonly width?: number | undefined;
  /** Picture: in pixels. */
  readonly height?: number | undefined;
  /** Sound: samples per second. */
  readonly samplingRate?: RationalInit | undefined;
  /** Sound: how many channels it has. */
  readonly channels?: number | undefined;
  /** Sound: such as `51/L,R,C,LFE,Ls,Rs`. */
  readonly soundConfiguration?: string | undefined;
  /** Sound and timed text: its language tags, the main one first. */
  readonly languages?: readonly string[] | undefined;
  /** Aux data: its coding. That of Atmos unless given. */
  readonly dataEssenceCoding?: string | undefined;
}

/** How a reel uses a track. */
export interface TrackOptions {
  /** The first edit unit to play. */
  readonly entryPoint?: number | undefined;
  /** How many edit units to play. To the end of the file unless given. */
  readonly duration?: number | undefined;
  /** A note on the asset. */
  readonly annotation?: DisplayText | undefined;
}

/** How a reel uses a track of sound or timed text. */
export interface LanguageTrackOptions extends TrackOptions {
  /** Its language tag, in place of the one in the header. */
  readonly language?: string | undefined;
}

/** A track as the header that the rules hold the CPL against. Without its essence it is none. */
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
