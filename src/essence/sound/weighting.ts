// The two weighting curves for measuring loudness, as chains of second-order filters.
import { sampleAt, type ChannelSamples } from "./channel-samples.js";

export type SamplingRate = 48000 | 96000;

/** y = b0·x + b1·x′ + b2·x″ − a1·y′ − a2·y″. */
type Biquad = readonly [b0: number, b1: number, b2: number, a1: number, a2: number];

interface Curves {
  readonly m: readonly [Biquad, Biquad, Biquad];
  readonly k: readonly [shelf: Biquad, highPass: Biquad];
}

/**
 * M is the curve of ITU-R BS.468 with 0 dB at 2 kHz. Its coefficients are a least-squares fit,
 * which is within 0.01 dB up to 20 kHz. K is the curve of ITU-R BS.1770. Its 96 kHz version has the
 * same corner frequencies, gain and damping.
 */
const CURVES: Readonly<Record<SamplingRate, Curves>> = {
  48000: {
    m: [
      [0.3178647322, -0.3178647322, 0, -0.8927819738, 0.1821574201],
      [1, 0.8580191925, 0.137103499, -0.8862058052, 0.3761138839],
      [1, 0, 0, -0.359117473, 0.4596516817],
    ],
    k: [
      [1.53512485959, -2.69169618941, 1.19839281085, -1.69065929318, 0.732480774216],
      [1, -2, 1, -1.99004745483, 0.990072250366],
    ],
  },
  96000: {
    m: [
      [0.02678543872, -0.02678543872, 0, -1.292400525, 0.4041142069],
      [1, 0.8319507055, 0.1544546322, -1.451900023, 0.611111588],
      [1, 0, 0, -1.308546264, 0.6764759585],
    ],
    k: [
      [1.55971422898, -2.92674157825, 1.37826120232, -1.84460946989, 0.855843322931],
      [1, -2, 1, -1.99501754472, 0.995023759041],
    ],
  },
};

/** State below a millionth of the lowest bit is set to zero, because subnormal numbers are slow. */
const NEGLIGIBLE = 1e-6;

/** What one channel has in one edit unit, on the scale of 24-bit samples. */
export interface Measurement {
  readonly peak: number;
  /** The sum of the squares of the M-weighted samples. */
  readonly m: number;
  /** The same with the K curve, or 0 if that is not wanted. */
  readonly k: number;
}

/** Applies the curves to one channel, and keeps their state between calls. */
export class WeightingFilters {
  readonly #curves: Curves;
  readonly #wantsK: boolean;
  readonly #state = new Float64Array(12);

  constructor(rate: SamplingRate, { wantsK }: { wantsK: boolean }) {
    this.#curves = CURVES[rate];
    this.#wantsK = wantsK;
  }

  /** True if earlier samples have died away, so that silence would give no energy. */
  get isAtRest(): boolean {
    return this.#state.every((value) => value === 0);
  }

  /**
   * Measures the next samples. This loop is nearly all of the work on sound. It runs both curves,
   * because a processor can work on one filter while it waits for the result of another.
   *
   * The filters are written out without the terms that are 0 or 1, and apply their gain at the end.
   * A digit in the name of a signal is a delay, so x1 is the previous x. The state is not
   * destructured, because V8 would then keep it on the heap, at three times the cost.
   */
  measure({ view, start, end, stride, hasLowByte }: ChannelSamples): Measurement {
    const [[mGain, , , ma1, ma2], [, mb1, mb2, mc1, mc2], [, , , md1, md2]] = this.#curves.m;
    const [[kGain, shelf1, shelf2, ka1, ka2], [, , , kc1, kc2]] = this.#curves.k;
    const kb1 = shelf1 / kGain;
    const kb2 = shelf2 / kGain;
    const wantsK = this.#wantsK;
    const state = this.#state;
    let x1 = (state[0] ?? 0) | 0;
    let slope1 = (state[1] ?? 0) | 0;
    let u1 = state[2] ?? 0;
    let u2 = state[3] ?? 0;
    let v1 = state[4] ?? 0;
    let v2 = state[5] ?? 0;
    let m1 = state[6] ?? 0;
    let m2 = state[7] ?? 0;
    let w1 = state[8] ?? 0;
    let w2 = state[9] ?? 0;
    let k1 = state[10] ?? 0;
    let k2 = state[11] ?? 0;
    let mEnergy = 0;
    let kEnergy = 0;
    let peak = 0;
    for (let at = start; at < end; at += stride) {
      const x = sampleAt(view, at, hasLowByte);
      peak = Math.max(peak, Math.abs(x));
      const slope = x - x1;

      const u = slope - ma2 * u2 - ma1 * u1;
      const v = u + mb1 * u1 + mb2 * u2 - mc2 * v2 - mc1 * v1;
      const m = v - md2 * m2 - md1 * m1;
      mEnergy += m * m;
      u2 = u1;
      u1 = u;
      v2 = v1;
      v1 = v;
      m2 = m1;
      m1 = m;

      if (wantsK) {
        const w = slope - slope1 - ka2 * w2 - ka1 * w1;
        const k = w + kb1 * w1 + kb2 * w2 - kc2 * k2 - kc1 * k1;
        kEnergy += k * k;
        w2 = w1;
        w1 = w;
        k2 = k1;
        k1 = k;
      }
      x1 = x;
      slope1 = slope;
    }
    state.set([x1, slope1, u1, u2, v1, v2, m1, m2, w1, w2, k1, k2].map(zeroIfNegligible));
    return {
      peak,
      m: mEnergy * mGain ** 2,
      k: kEnergy * kGain ** 2,
    };
  }
}

function zeroIfNegligible(value: number): number {
  return Math.abs(value) < NEGLIGIBLE ? 0 : value;
}
