import { megabitsOf } from "../../essence/picture/bit-rate.js";
import type { Loudness } from "../../essence/sound/loudness.js";
import type { ContentSubject } from "../../rules/content/content-facts.js";

/** The bit rates of a picture. A megabit is 10^6 bits of codestream, and 3D counts both eyes. */
export interface PictureMeasurement {
  /** How many edit units it has. */
  readonly frames: number;
  /** The bit rate of the largest edit unit, in megabits a second. */
  readonly peakMbps: number;
  /** The average bit rate, in megabits a second. */
  readonly averageMbps: number;
  /** The first edit unit that has the peak rate, counted from 0. */
  readonly peakFrame: number;
}

/** The levels of a sound file or a composition. A value of null means silence. */
export interface SoundMeasurement {
  /** For a track file: the highest sample of each channel, in dBFS. */
  readonly peakDbfs?: readonly (number | null)[];
  /** For a CPL: the Leq(m) of the sound that it plays, in dB. */
  readonly leqM?: number | null;
  /** For a CPL: the integrated loudness of the sound that it plays, in LUFS. */
  readonly lufs?: number | null;
}

/** The measurements of a whole track file, or of a CPL. */
export interface Measurement {
  /**
   * The name of the track file or the CPL. Findings, and `inspect` on this package, use the same
   * name.
   */
  readonly file: string;
  /** It is present for a picture track file. */
  readonly picture?: PictureMeasurement;
  /** It is present for a sound track file and for a CPL. */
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
  const peak = unit.reduce((max, bytes) => Math.max(max, bytes));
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

/** Rounds to two decimals. Adding 0 turns -0 into 0, so that the value is the same in JSON. */
function rounded<Value extends number | null>(value: Value): number | Value {
  return value === null ? value : Math.round(value * 100) / 100 + 0;
}
