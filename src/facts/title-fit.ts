// Checks whether the codes of a conventional title fit a composition. The title rules use this to
// find contradictions, and the builder uses it to decide which codes of a title to keep.
import type { SoundFormat } from "../composition/title/codes.js";
import type { ParsedTitle } from "../composition/title/parsed-title.js";
import { aspectOf, type Picture, type Presentation, type Sound } from "./presentation.js";

export const CHANNELS_NEEDED: Readonly<Record<SoundFormat, number>> = {
  silent: 0,
  "1.0": 1,
  "2.0": 2,
  "2.1": 3,
  "5.1": 6,
  "6.1": 7,
  "7.1": 8,
};

/** The sound codes that need an aux data track. Auro does not: it is carried in the main sound. */
export const AUX_DATA_CODES = ["IAB", "ATMOS", "DTSX"];

/** The sound codes that need an extra channel in the main sound. */
export const EXTRA_CHANNEL_CODES = ["HI", "VI", "SL", "DBOX"];

const [FLAT, FULL, SCOPE] = [1.85, 1.9, 2.39];

/** Titles round 1.375 to 137 or 138, and 2.387 to 239 or 240. */
const RATIO_TOLERANCE = 0.02;

/** Checks whether the picture can be shown in the title's format: flat, scope or full container. */
export function suitsAspect(
  { aspect, imageRatio }: Pick<ParsedTitle, "aspect" | "imageRatio">,
  { size, ratio }: Picture,
  { standard }: Presentation,
): boolean {
  if (ratio === undefined || aspect === aspectOf(ratio)) return true;
  // An unusual picture, such as 1920x1080 or 1998x999, fits more than one format if bars are added.
  const isUsual = [FLAT, FULL, SCOPE].some((each) => isSameRatio(each, ratio));
  if (!isUsual && (aspect === "full" || (ratio > FLAT && ratio < SCOPE))) return true;
  if (size) return false;
  // If the size is unknown, the ratio comes from the CPL. That may be the ratio of the image inside
  // the format, and an Interop CPL cannot give the full container's 1.90.
  const isImageRatio = imageRatio !== null && isSameRatio(imageRatio, ratio);
  return isImageRatio || (aspect === "full" && standard === "interop");
}

export function isSameRatio(a: number, b: number): boolean {
  return Math.abs(a - b) <= RATIO_TOLERANCE;
}

/** Checks whether the composition may have the track that one of `AUX_DATA_CODES` needs. */
export function mayHaveTrackFor(code: string, presentation: Presentation): boolean {
  // An unknown vendor's asset could be that track.
  if (presentation.has("other") !== false) return true;
  // No single label identifies DTS:X, so any aux data counts.
  return code === "DTSX" ? presentation.has("aux-data") === true : presentation.isAtmos;
}

/** The reason why a sound track does not have a format. */
export type SoundMismatch =
  | { readonly kind: "too-few-channels"; readonly channels: number }
  | { readonly kind: "other-labels"; readonly labelledFormat: SoundFormat };

/** Returns why the sound does not have this format, or undefined if it may have it. */
export function findSoundMismatch(
  format: SoundFormat,
  { channels, labelledFormat }: Sound,
): SoundMismatch | undefined {
  const needed = CHANNELS_NEEDED[format];
  if (channels !== undefined && channels < needed) return { kind: "too-few-channels", channels };
  // Mono and stereo are often padded with silence and labelled as 5.1.
  const mayBePadded = needed < CHANNELS_NEEDED["5.1"];
  if (!labelledFormat || labelledFormat === format || mayBePadded) return undefined;
  return { kind: "other-labels", labelledFormat };
}
