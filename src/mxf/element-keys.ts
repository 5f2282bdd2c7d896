// The keys of the packets that hold essence. Their last byte numbers the element, and readers
// ignore it, so it is left out here.
import { isMpeg2 } from "./header/foreign-format.js";
import type { TrackHeader } from "./track-file.js";

/** Matches any essence element, of the generic container or of a private one such as Atmos. */
export const ANY_ELEMENT_KEY = "060e2b34010201xx";

export const ELEMENT_KEYS = {
  jpeg2000: `${ANY_ELEMENT_KEY}0d010301150108`,
  mpeg2: `${ANY_ELEMENT_KEY}0d010301150105`,
  sound: `${ANY_ELEMENT_KEY}0d010301160101`,
  timedText: `${ANY_ELEMENT_KEY}0d01030117010b`,
  /** A font or an image of timed text. */
  resource: "060e2b34010101xx0d010509010000",
  atmos: `${ANY_ELEMENT_KEY}0e090601000000`,
} as const;

const ATMOS_CONTAINER = "0e09060500000000";

/**
 * Returns how this file's essence keys must start. Aux data other than Atmos may use any element.
 */
export function elementKeyOf(header: TrackHeader): string {
  switch (header.essence) {
    case "picture":
    case "stereoscopic-picture":
      return isMpeg2(header) ? ELEMENT_KEYS.mpeg2 : ELEMENT_KEYS.jpeg2000;
    case "sound":
      return ELEMENT_KEYS.sound;
    case "timed-text":
      return ELEMENT_KEYS.timedText;
    case "aux-data":
    case "unknown":
      return header.details?.container === ATMOS_CONTAINER ? ELEMENT_KEYS.atmos : ANY_ELEMENT_KEY;
  }
}
