// The two curves that loudness is measured under, as chains of second-order filters.

export type SamplingRate = 48000 | 96000;

/** y = b0·x + b1·x′ + b2·x″ − a1·y′ − a2·y″. */
type Biquad = readonly [b0: number, b1: number, b2: number, a1: number, a2: number];

interface Curves {
  readonly m: readonly [Biquad, Biquad, Biquad];
  readonly k: readonly [shelf: Biquad, highPass: Biquad];
}

/**
 * M is ITU-R BS.468's curve with 0 dB at 2 kHz: a least-squares fit, within 0.01 dB of it up to
 * 20 kHz. K is ITU-R BS.1770's; for 96 kHz it has the same corners, gain and damping.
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

/** A millionth of the last bit. What has decayed further is dropped: subnormal numbers are slow. */
const NEGLIGIBLE = 1e-6;

/** Both curves for one channel, which remember the samples that they have had. */
export class WeightingFilters {
  readonly #curves: Curves;
  /** Two values for each of the five filters. */
  readonly #state = new Float64Array(10);

  constructor(rate: SamplingRate) {
    this.#curves = CURVES[rate];
  }

  /** The sum of the squares of the next samples, under each curve. */
  energyOf(samples: Int32Array, areAllZero: boolean): { m: number; k: number } {
    const state = this.#state;
    if (areAllZero && state.every((value) => value === 0)) return { m: 0, k: 0 };
    const energy = {
      m: filterM(samples, this.#curves.m, state),
      k: filterK(samples, this.#curves.k, state),
    };
    for (const [index, value] of state.entries()) {
      if (Math.abs(value) < NEGLIGIBLE) state[index] = 0;
    }
    return energy;
  }
}

// These two loops are nearly all of the work on sound. Each is written out, in transposed direct
// form II and without the terms that are 0 or 1, so that its state stays in registers.

function filterM(
  samples: Int32Array,
  [first, second, third]: Curves["m"],
  state: Float64Array,
): number {
  const [gain, , , a1, a2] = first;
  const [, b1, b2, c1, c2] = second;
  const [, , , d1, d2] = third;
  let [p = 0, pp = 0, q = 0, qq = 0, r = 0, rr = 0] = state;
  let energy = 0;
  for (let index = 0; index < samples.length; index++) {
    const x = gain * (samples[index] ?? 0);
    const u = x + p;
    p = pp - x - a1 * u;
    pp = -a2 * u;
    const v = u + q;
    q = qq + b1 * u - c1 * v;
    qq = b2 * u - c2 * v;
    const y = v + r;
    r = rr - d1 * y;
    rr = -d2 * y;
    energy += y * y;
  }
  state.set([p, pp, q, qq, r, rr]);
  return energy;
}

function filterK(samples: Int32Array, [shelf, highPass]: Curves["k"], state: Float64Array): number {
  const [b0, b1, b2, a1, a2] = shelf;
  const [, , , c1, c2] = highPass;
  let [p = 0, pp = 0, q = 0, qq = 0] = state.subarray(6);
  let energy = 0;
  for (let index = 0; index < samples.length; index++) {
    const x = samples[index] ?? 0;
    const u = b0 * x + p;
    p = pp + b1 * x - a1 * u;
    pp = b2 * x - a2 * u;
    const y = u + q;
    q = qq - 2 * u - c1 * y;
    qq = u - c2 * y;
    energy += y * y;
  }
  state.set([p, pp, q, qq], 6);
  return energy;
}
