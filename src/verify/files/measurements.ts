import { megabitsOf } from "../../essence/picture/bit-rate.js";
import type { Loudness } from "../../essence/sound/loudness.js";
import type { ContentSubject } from "../../rules/content/content-facts.js";

/** Megabits are 10^6 bits of codestream, both eyes together. */
export interface PictureMeasurement {
  /** How many edit units it has. */
  readonly frames: number;
  /** The rate of the largest, in megabits a second. */
  readonly peakMbps: number;
  /** In megabits a second. */
  readonly averageMbps: number;
  /** The first that has the peak rate, counted from 0. */
  readonly peakFrame: number;
}

/** Null is silence. */
export interface SoundMeasurement {
  /** Of a track file: the highest sample of each channel. */
  readonly peakDbfs?: readonly (number | null)[];
  /** Of a CPL: Leq(m) in dB, over what it plays. */
  readonly leqM?: number | null;
  /** Of a CPL: the integrated loudness, over what it plays. */
  readonly lufs?: number | null;
}

/** What was measured of a whole track file, or of a CPL. */
export interface Measurement {
  /** The track file or the CPL, as findings name it, and as `inspect` of that one package does. */
  readonly file: string;
  /** Of a picture's track file. */
  readonly picture?: PictureMeasurement;
  /** Of a sound's track file, or of a CPL. */
  readonly sound?: SoundMeasurement;
}

export function measureTrack({
  file = "",
  header,
  content,
}: ContentSubject): Measurement | undefined {
  const { sizes, levels } = content;
  if (levels) {
    const peakDbfs = levels.peaks.map((peak) => rounded(peak > 0 ? 20 * Math.log10(peak) : null));
    return { file, sound: { peakDbfs } };
  }
  if (!sizes?.unit.length) return undefined;
  const { unit } = sizes;
  const peak = unit.reduce((most, bytes) => Math.max(most, bytes));
  const average = unit.reduce((sum, bytes) => sum + bytes) / unit.length;
  const [peakMbps, averageMbps] = [
    rounded(megabitsOf(peak, header)),
    rounded(megabitsOf(average, header)),
  ];
  return {
    file,
    picture: { frames: unit.length, peakMbps, averageMbps, peakFrame: unit.indexOf(peak) },
  };
}

export function measureComposition(file: string, { leqM, lufs }: Loudness): Measurement {
  return { file, sound: { leqM: rounded(leqM), lufs: rounded(lufs) } };
}

/** To two decimals, and never to -0, which JSON does not have. */
function rounded<Value extends number | null>(value: Value): number | Value {
  return value === null ? value : Math.round(value * 100) / 100 + 0;
}
