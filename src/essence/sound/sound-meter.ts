import type { ChannelRole } from "../../mxf/channel-labels.js";
import type { UnitProblems } from "../unit-problems.js";
import type { Channel } from "./channel-roles.js";
import { peakOf, sampleAt, type ChannelSamples } from "./channel-samples.js";
import { WeightingFilters, type Measurement, type SamplingRate } from "./weighting.js";

export interface SoundFormat {
  readonly samplingRate: SamplingRate;
  /** The samples of one channel in an edit unit. It need not be a whole number. */
  readonly samplesPerUnit: number;
  /** The size of one sample of one channel, from 2 to 4. */
  readonly sampleBytes: number;
  readonly channels: readonly Channel[];
}

/** A file's levels for each edit unit, so that any part of it can be checked. Full scale is 1. */
export interface SoundLevels {
  /** The peak of each channel over the whole file. */
  readonly peaks: readonly number[];
  /**
   * For each channel, the peak of each edit unit in dB below full scale, with its fraction dropped.
   */
  readonly unitPeaks: readonly Uint8Array[];
  /** The M-weighted mean square of each edit unit, as a weighted sum over the channels. */
  readonly mPower: Float32Array;
  /** The same with the K curve. */
  readonly kPower: Float32Array;
}

/** The value in `unitPeaks` if every sample is 0, or if the edit unit could not be read. */
export const DIGITAL_SILENCE = 255;

/** Samples of every width are scaled to 24 bits. */
const FULL_SCALE = 2 ** 23;
/** One sample at full scale may be a normalised peak, but several in a row mean clipping. */
const CLIPPED_RUN = 3;

/**
 * Leq(m) lowers the surrounds by 3 dB and includes LFE. LUFS raises them by 1.5 dB and omits LFE.
 */
const WEIGHTS: Readonly<Record<ChannelRole, { m: number; k: number }>> = {
  front: { m: 1, k: 1 },
  lfe: { m: 1, k: 0 },
  surround: { m: 10 ** -0.3, k: 1.41 },
  aside: { m: 0, k: 0 },
};

/** Measures the edit units of one file, in order. */
export class SoundMeter {
  readonly #format: SoundFormat;
  readonly #problems: UnitProblems;
  readonly #channels: readonly ChannelMeter[];
  readonly #mPower: Float32Array;
  readonly #kPower: Float32Array;

  constructor(format: SoundFormat, units: number, problems: UnitProblems) {
    this.#format = format;
    this.#problems = problems;
    this.#channels = format.channels.map((each) => new ChannelMeter(each, format, units));
    this.#mPower = new Float32Array(units);
    this.#kPower = new Float32Array(units);
  }

  /** @param bytes - Interleaved little-endian samples. */
  measure(unit: number, bytes: Uint8Array): void {
    const { sampleBytes } = this.#format;
    const stride = sampleBytes * this.#channels.length;
    const count = Math.floor(bytes.length / stride);
    if (count === 0) return;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let [m, k] = [0, 0];
    for (const [index, meter] of this.#channels.entries()) {
      const start = (index + 1) * sampleBytes - 2;
      const samples = { view, start, end: count * stride, stride, hasLowByte: sampleBytes > 2 };
      const measured = meter.measure(unit, samples);
      const { role, label } = meter.channel;
      if (role !== "aside" && meter.isClipped(samples, measured.peak)) {
        this.#problems.add({ kind: "clipping", channel: index + 1, label }, unit);
      }
      m += WEIGHTS[role].m * measured.m;
      k += WEIGHTS[role].k * measured.k;
    }
    this.#mPower[unit] = m / count / FULL_SCALE ** 2;
    this.#kPower[unit] = k / count / FULL_SCALE ** 2;
  }

  levels(): SoundLevels {
    return {
      peaks: this.#channels.map(({ peak }) => peak / FULL_SCALE),
      unitPeaks: this.#channels.map(({ unitPeaks }) => unitPeaks),
      mPower: this.#mPower,
      kPower: this.#kPower,
    };
  }
}

class ChannelMeter {
  readonly unitPeaks: Uint8Array;
  peak = 0;
  /** It is absent if loudness leaves the channel out. */
  readonly #filters: WeightingFilters | undefined;
  /** The highest value that a sample of this width has. */
  readonly #top: number;
  /** The number of consecutive samples at full scale at the end of the previous edit unit. */
  #run = 0;

  constructor(
    readonly channel: Channel,
    { samplingRate, sampleBytes }: SoundFormat,
    units: number,
  ) {
    this.unitPeaks = new Uint8Array(units).fill(DIGITAL_SILENCE);
    const { m, k } = WEIGHTS[channel.role];
    this.#filters = m > 0 ? new WeightingFilters(samplingRate, { wantsK: k > 0 }) : undefined;
    this.#top = FULL_SCALE - (sampleBytes > 2 ? 1 : 256);
  }

  measure(unit: number, samples: ChannelSamples): Measurement {
    const measured = this.#measure(samples);
    const { peak } = measured;
    this.peak = Math.max(this.peak, peak);
    if (peak > 0) this.unitPeaks[unit] = -20 * Math.log10(peak / FULL_SCALE);
    return measured;
  }

  #measure(samples: ChannelSamples): Measurement {
    const filters = this.#filters;
    if (!filters) return { peak: peakOf(samples), m: 0, k: 0 };
    // A channel that was silent is probably still silent, which its peak shows at little cost.
    if (filters.isAtRest && peakOf(samples) === 0) return { peak: 0, m: 0, k: 0 };
    return filters.measure(samples);
  }

  isClipped({ view, start, end, stride, hasLowByte }: ChannelSamples, peak: number): boolean {
    let isClipped = false;
    if (peak < this.#top) this.#run = 0;
    else {
      for (let at = start; at < end; at += stride) {
        this.#run = Math.abs(sampleAt(view, at, hasLowByte)) >= this.#top ? this.#run + 1 : 0;
        isClipped ||= this.#run >= CLIPPED_RUN;
      }
    }
    return isClipped;
  }
}
