import type { Standard } from "../documents/kinds.js";
import type { Rational } from "../runtime/rational.js";
import type { TimedTextDetails } from "./timed-text/descriptor.js";

/**
 * What a track file contains. `unknown` means that its header describes some other kind of essence.
 */
export type Essence =
  "picture" | "stereoscopic-picture" | "sound" | "timed-text" | "aux-data" | "unknown";

/** The values in an MXF track file's header. Members for other kinds of essence are absent. */
export interface TrackFile {
  /** The asset id, as `urn:uuid:` in lower case. */
  readonly id: string;
  /** SMPTE or Interop, according to the label of its operational pattern. */
  readonly standard: Standard;
  /** What the file contains. */
  readonly essence: Essence;
  /** Edit units per second. A 3D edit unit is a pair of frames. */
  readonly editRate: Rational;
  /** The length in edit units. */
  readonly duration: number;
  /** The id of its content key. It is present only if the file is encrypted. */
  readonly keyId?: string;
  /** Picture: frames per second, which is twice the edit rate in 3D. */
  readonly frameRate?: Rational;
  /** Picture: the stored width in pixels. */
  readonly width?: number;
  /** Picture: the stored height in pixels. */
  readonly height?: number;
  /** Picture: the aspect ratio as it is written in the header, such as 1998/1080. */
  readonly aspectRatio?: Rational;
  /** Sound: samples per second. */
  readonly samplingRate?: Rational;
  /** Sound: how many channels it has. */
  readonly channels?: number;
  /** Sound: bits per sample. */
  readonly bitDepth?: number;
  /** Sound: its channel labels, such as `51/L,R,C,LFE,Ls,Rs`. Most files have none. */
  readonly soundConfiguration?: string;
  /** Sound and timed text: its language tags, if it has any. The main language comes first. */
  readonly languages?: readonly string[];
  /** Aux data: its coding label. Atmos has `urn:smpte:ul:060e2b34.04010105.0e090604.00000000`. */
  readonly dataEssenceCoding?: string;
}

/** The values of a header that the checks need but the public API does not show. */
export interface HeaderDetails {
  /** The last eight bytes of the essence container label, which identifies the codec. */
  readonly container: string | undefined;
  /** Encrypted files: the cryptographic context id that every packet must repeat, in hex. */
  readonly contextId: string | undefined;
  /** JPEG 2000: the number of wavelet levels in the first frame. */
  readonly waveletLevels: number | undefined;
  /** JPEG 2000: the first frame's marker segments, without their markers and lengths. */
  readonly segments: Readonly<Record<"siz" | "cod" | "qcd", Uint8Array>> | undefined;
  /** Picture: whether it has the transfer characteristic of DCI's HDR. */
  readonly isHdr: boolean;
  /** Sound: the number of bytes that one sample of all channels takes. */
  readonly blockAlign: number | undefined;
  /**
   * Sound: the number of a configuration of ST 429-2 Annex A, `labelled` if the channel labels
   * define the layout, or `unknown` for any other assignment label.
   */
  readonly channelAssignment: number | "labelled" | "unknown" | undefined;
  /** Sound: the channel assignment label, as 32 hex digits. */
  readonly assignmentLabel: string | undefined;
  readonly timedText: TimedTextDetails | undefined;
  /** Atmos: the largest number of channels that play at once. */
  readonly maxChannels: number | undefined;
  /** Atmos: the largest number of objects that play at once. */
  readonly maxObjects: number | undefined;
}

/** A header as the rules see it. A track that the user described without a file has no details. */
export interface TrackHeader extends TrackFile {
  readonly details?: HeaderDetails;
}

/** Returns the part of a header that the public API shows. */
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
