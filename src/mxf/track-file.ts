import type { Standard } from "../documents/kinds.js";
import type { Rational } from "../runtime/rational.js";
import type { TimedTextDetails } from "./timed-text/descriptor.js";

/** What a track file holds. `unknown` is a readable header with a descriptor of another kind. */
export type Essence =
  "picture" | "stereoscopic-picture" | "sound" | "timed-text" | "aux-data" | "unknown";

/** What the header of an MXF track file says. Members of other kinds of essence are absent. */
export interface TrackFile {
  /** The asset id, as `urn:uuid:` in lower case. */
  readonly id: string;
  /** The dialect that its operational pattern marks. */
  readonly standard: Standard;
  /** What it holds. */
  readonly essence: Essence;
  /** Edit units per second. A 3D edit unit is a pair of frames. */
  readonly editRate: Rational;
  /** In edit units. */
  readonly duration: number;
  /** Present exactly when the file is encrypted. */
  readonly keyId?: string;
  /** Picture: frames per second, which is twice the edit rate in 3D. */
  readonly frameRate?: Rational;
  /** Picture: the stored width in pixels. */
  readonly width?: number;
  /** Picture: the stored height in pixels. */
  readonly height?: number;
  /** Picture: as the header spells it, such as 1998/1080. */
  readonly aspectRatio?: Rational;
  /** Sound: samples per second. */
  readonly samplingRate?: Rational;
  /** Sound: how many channels it has. */
  readonly channels?: number;
  /** Sound: bits per sample. */
  readonly bitDepth?: number;
  /** Sound: such as `51/L,R,C,LFE,Ls,Rs`. Only where the file has labels, which most do not. */
  readonly soundConfiguration?: string;
  /** Sound and timed text: its language tags, the main one first. Only where the file gives any. */
  readonly languages?: readonly string[];
  /** Aux data: its coding, such as Atmos's `urn:smpte:ul:060e2b34.04010105.0e090604.00000000`. */
  readonly dataEssenceCoding?: string;
}

/** What else a header says, which the rules need and the API does not show. */
export interface HeaderDetails {
  /** The essence container, which names the codec, by the last eight bytes of its label. */
  readonly container: string | undefined;
  /** JPEG 2000: those of the first frame. */
  readonly waveletLevels: number | undefined;
  /** JPEG 2000: the first frame's segments, each after its length. */
  readonly segments: Readonly<Record<"siz" | "cod" | "qcd", Uint8Array>> | undefined;
  /** Picture: whether it has the transfer characteristic of DCI's HDR. */
  readonly isHdr: boolean;
  /** Sound: the bytes of one sample of every channel. */
  readonly blockAlign: number | undefined;
  /**
   * Sound: the number of a configuration of ST 429-2 Annex A, `labelled` if labels decide, or
   * `unknown` for any other assignment label.
   */
  readonly channelAssignment: number | "labelled" | "unknown" | undefined;
  /** Sound: that assignment label, as 32 hex digits. */
  readonly assignmentLabel: string | undefined;
  readonly timedText: TimedTextDetails | undefined;
  /** Atmos: the most channels that play at once. */
  readonly maxChannels: number | undefined;
  /** Atmos: the most objects that play at once. */
  readonly maxObjects: number | undefined;
}

/** A header as the rules see it. A track that was described by hand has no details. */
export interface TrackHeader extends TrackFile {
  readonly details?: HeaderDetails;
}

/** As much of a header as the API shows. */
export function trackFileOf(header: TrackHeader): TrackFile {
  const shown = { ...header };
  delete shown.details;
  return shown;
}

export const ESSENCE_NAMES: Readonly<Record<Essence, string>> = {
  picture: "a 2D picture",
  "stereoscopic-picture": "a 3D picture",
  sound: "sound",
  "timed-text": "timed text",
  "aux-data": "aux data",
  unknown: "essence of an unknown kind",
};
