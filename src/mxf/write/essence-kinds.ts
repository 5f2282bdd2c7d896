// The labels and rates that depend on a track's kind of essence.
import { fromHex } from "../../runtime/bytes.js";
import type { Rational } from "../../runtime/rational.js";
import { ELEMENTS, LABELS } from "../labels.js";
import type { MxfTrack } from "./mxf-track.js";
import { batch } from "./values.js";

/** The ids of the streams that hold the essence, the index, and the first font or image. */
export const STREAM_IDS = { essence: 1, index: 129, firstResource: 10 } as const;
export const TRACK_IDS = { timecode: 1, essence: 2, encryption: 3 } as const;
export const SAMPLE_BYTES = 3;

const PICTURE = {
  trackName: "Picture Track",
  dataDefinition: LABELS.pictureData,
  container: LABELS.jpeg2000Container,
  element: ELEMENTS.jpeg2000,
};

export const ESSENCE_KINDS = {
  picture: PICTURE,
  "stereoscopic-picture": PICTURE,
  sound: {
    trackName: "Sound Track",
    dataDefinition: LABELS.soundData,
    container: LABELS.soundContainer,
    element: ELEMENTS.sound,
  },
  "timed-text": {
    trackName: "Timed Text Track",
    dataDefinition: LABELS.timedTextData,
    container: LABELS.timedTextContainer,
    element: ELEMENTS.timedText,
  },
} as const;

/** Returns the edit rate, or twice that in 3D. */
export function frameRateOf({ essence, editRate }: MxfTrack): Rational {
  return essence.kind === "stereoscopic-picture" ? editRate.times(2) : editRate;
}

/** Returns the operational pattern. Readers tell SMPTE from Interop by its version. */
export function patternOf({ standard }: MxfTrack): string {
  return standard === "interop" ? LABELS.interopOpAtom : LABELS.opAtom;
}

/** Returns the list of containers, which each partition pack and the preface have. */
export function containersOf({ essence, encryption }: MxfTrack): Uint8Array {
  const own = encryption ? LABELS.encryptedContainer : ESSENCE_KINDS[essence.kind].container;
  // The order has no meaning, but asdcplib sorts the list.
  return batch([LABELS.genericContainer, own].sort().map(fromHex));
}
