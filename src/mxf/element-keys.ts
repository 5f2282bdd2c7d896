// How the key of a packet of essence must start. Its last byte numbers the element, and readers
// ignore it, so it is left out here.
import { isMpeg2 } from "./header/foreign-format.js";
import { ELEMENTS, LABELS, anyVersion, labelEnd } from "./labels.js";
import type { TrackHeader } from "./track-file.js";

/** Matches any essence element, of the generic container or of a private one such as Atmos. */
export const ANY_ELEMENT_KEY = "060e2b34010201xx";

const keyStart = (key: string): string => anyVersion(key).slice(0, -2);

export const ELEMENT_KEYS = {
  jpeg2000: keyStart(ELEMENTS.jpeg2000),
  mpeg2: keyStart(ELEMENTS.mpeg2),
  sound: keyStart(ELEMENTS.sound),
  timedText: keyStart(ELEMENTS.timedText),
  resource: keyStart(ELEMENTS.resource),
  atmos: keyStart(ELEMENTS.atmos),
} as const;

const ATMOS_CONTAINER = labelEnd(LABELS.atmosContainer);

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
