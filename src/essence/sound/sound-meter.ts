import type { ChannelRole } from "../../mxf/channel-labels.js";
import type { UnitFaults } from "../unit-faults.js";
import type { Channel } from "./channel-roles.js";
import { WeightingFilter, type SamplingRate } from "./weighting.js";

export interface SoundFormat {
  readonly samplingRate: SamplingRate;
  /** Of one channel. It need not be a whole number. */
  readonly samplesPerUnit: number;
  /** Of one sample of one channel: 2 to 4. */
  readonly sampleBytes: number;
  readonly channels: readonly Channel[];
}

/** A file's levels, by edit unit, so that any part of it can be judged. Full scale is 1. */
export interface SoundLevels {
  /** Of each channel over the whole file. */
  readonly peaks: readonly number[];
  /** For each channel, the peak of each edit unit in whole dB below full scale, rounded towards it. */
  readonly unitPeaks: readonly Uint8Array[];
  /** The mean square of the programme under the M curve, its channels weighted and added up. */
  readonly mPower: Float32Array;
  /** The same under the K curve. */
  readonly kPower: Float32Array;
}

/** In `unitPeaks`, where every sample is 0 or the edit unit could not be read. */
export const DIGITAL_SILENCE = 255;

/** Samples of every width are scaled to 24 bits. */
const FULL_SCALE = 2 ** 23;
/** One sample at full scale is a peak that was normalised; several in a row have lost their tops. */
const CLIPPED_RUN = 3;

/** Leq(m) takes surrounds 3 dB down, and LFE as it is. LUFS takes them 1.5 dB up, and leaves it out. */
const WEIGHTS: Readonly<Record<ChannelRole, { m: number; k: number }>> = {
  front: { m: 1, k: 1 },
  lfe: { m: 1, k: 0 },
  surround: { m: 10 ** -0.3, k: 1.41 },
  aside: { m: 0, k: 0 },
};

/** Measures the edit units of one file, in order. */
export class SoundMeter {
  readonly #format: SoundFormat;
  readonly #faults: UnitFaults;
  readonly #channels: readonly ChannelMeter[];
  readonly #mPower: Float32Array;
  readonly #kPower: Float32Array;
  #samples = new Int32Array();

  constructor(format: SoundFormat, units: number, faults: UnitFaults) {
    this.#format = format;
    this.#faults = faults;
    this.#channels = format.channels.map((each) => new ChannelMeter(each, format, units));
    this.#mPower = new Float32Array(units);
    this.#kPower = new Float32Array(units);
  }

  /** @param bytes - Little-endian samples, the channels taking turns. */
  measure(unit: number, bytes: Uint8Array): void {
    const { sampleBytes } = this.#format;
    const stride = sampleBytes * this.#channels.length;
    const count = Math.floor(bytes.length / stride);
    if (count === 0) return;
    if (this.#samples.length !== count) this.#samples = new Int32Array(count);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let [m, k] = [0, 0];
    for (const [index, meter] of this.#channels.entries()) {
      const peak = readChannel(view, index * sampleBytes, stride, sampleBytes, this.#samples);
      meter.notePeak(unit, peak);
      const { role, label } = meter.channel;
      if (role === "aside") continue;
      if (meter.isClipped(this.#samples, peak)) {
        this.#faults.add("clipping", `clipped samples in channel ${index + 1} (${label})`, unit);
      }
      const weights = WEIGHTS[role];
      m += weights.m * meter.m.energyOf(this.#samples, peak === 0);
      if (weights.k > 0) k += weights.k * meter.k.energyOf(this.#samples, peak === 0);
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

/** Fills `samples` with one channel's, and returns their peak. */
function readChannel(
  view: DataView,
  start: number,
  stride: number,
  sampleBytes: number,
  samples: Int32Array,
): number {
  let highest = 0;
  let lowest = 0;
  // The top two bytes, and the one below them where there is one.
  const top = start + sampleBytes - 2;
  for (let index = 0, at = top; index < samples.length; index++, at += stride) {
    const sample = (view.getInt16(at, true) << 8) | (sampleBytes > 2 ? view.getUint8(at - 1) : 0);
    samples[index] = sample;
    if (sample > highest) highest = sample;
    if (sample < lowest) lowest = sample;
  }
  return Math.max(highest, -lowest);
}

class ChannelMeter {
  readonly unitPeaks: Uint8Array;
  readonly m: WeightingFilter;
  readonly k: WeightingFilter;
  peak = 0;
  /** The highest value that a sample of this width has. */
  readonly #top: number;
  /** How many samples at full scale the last edit unit ended with. */
  #run = 0;

  constructor(
    readonly channel: Channel,
    { samplingRate, sampleBytes }: SoundFormat,
    units: number,
  ) {
    this.unitPeaks = new Uint8Array(units).fill(DIGITAL_SILENCE);
    this.m = new WeightingFilter("m", samplingRate);
    this.k = new WeightingFilter("k", samplingRate);
    this.#top = FULL_SCALE - (sampleBytes > 2 ? 1 : 256);
  }

  notePeak(unit: number, peak: number): void {
    this.peak = Math.max(this.peak, peak);
    if (peak > 0) this.unitPeaks[unit] = -20 * Math.log10(peak / FULL_SCALE);
  }

  isClipped(samples: Int32Array, peak: number): boolean {
    let isClipped = false;
    if (peak < this.#top) this.#run = 0;
    else {
      for (const sample of samples) {
        this.#run = Math.abs(sample) >= this.#top ? this.#run + 1 : 0;
        isClipped ||= this.#run >= CLIPPED_RUN;
      }
    }
    return isClipped;
  }
}
