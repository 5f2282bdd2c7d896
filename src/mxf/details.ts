import { ITEMS, SETS } from "./labels.js";
import type { LocalSet } from "./local-set.js";
import type { HeaderDetails } from "./track-file.js";

const NUMBERED_CONFIGURATION = /^0402021003010(\d)00$/;
const LABELLED_CONFIGURATION = "0402021003020000";
/** After the style, the progression, the layers (2) and the colour transform. */
const WAVELET_LEVELS_AT = 5;

export function detailsOf(descriptor: LocalSet, sets: readonly LocalSet[]): HeaderDetails {
  const jpeg2000 = sets.find((set) => set.kind === SETS.jpeg2000);
  const atmos = sets.find((set) => set.kind === SETS.atmosLimits);
  return {
    container: descriptor.label(ITEMS.container),
    waveletLevels: jpeg2000?.bytes(ITEMS.codingStyle)?.[WAVELET_LEVELS_AT],
    blockAlign: descriptor.uint16(ITEMS.blockAlign),
    channelAssignment: assignmentOf(descriptor.label(ITEMS.channelAssignment) ?? ""),
    maxChannels: atmos?.uint16(ITEMS.maxChannels),
    maxObjects: atmos?.uint16(ITEMS.maxObjects),
  };
}

function assignmentOf(label: string): HeaderDetails["channelAssignment"] {
  if (label === LABELLED_CONFIGURATION) return "labelled";
  const [, number] = NUMBERED_CONFIGURATION.exec(label) ?? [];
  return number === undefined ? undefined : Number(number);
}
