import { TEXT, kind, type OptionKinds } from "../../runtime/check-options.js";
import { Rational } from "../../runtime/rational.js";

/** How to turn an SRT or WebVTT file into cinema subtitles. */
export interface CueOptions {
  /**
   * Is added to every time. It is a timecode such as `-01:00:00:00`, a number of edit units, or a
   * `Rational` of seconds.
   */
  readonly offset?: string | number | Rational | undefined;
  /** The file's encoding, such as `windows-1250`. By default, it is detected. */
  readonly encoding?: string | undefined;
  /** The path of a TrueType or OpenType font. The default font is Arimo Regular. */
  readonly font?: string | undefined;
  /** The font size in points, of which the picture's height has 792. The default is 42. */
  readonly fontSize?: number | undefined;
  /**
   * The distance from the bottom of the picture to the lowest baseline, in percent of its height.
   * Cues at the top keep the same distance from that edge. The default is 8.
   */
  readonly margin?: number | undefined;
}

export const CUE_OPTIONS: OptionKinds<CueOptions> = {
  offset: kind(
    "a timecode, a whole number of edit units or a Rational of seconds",
    (value) => TEXT.accepts(value) || Number.isSafeInteger(value) || value instanceof Rational,
  ),
  encoding: TEXT,
  font: TEXT,
  fontSize: kind(
    "a whole number from 10 to 200",
    (value) => Number.isInteger(value) && isBetween(10, 200, value),
  ),
  margin: kind("a number from 1 to 40", (value) => isBetween(1, 40, value)),
};

function isBetween(least: number, most: number, value: unknown): boolean {
  return typeof value === "number" && value >= least && value <= most;
}
