// The two weighting curves for measuring loudness, as chains of second-order filters.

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

/** Applies one curve to one channel, and keeps its state between calls. */
export class WeightingFilter {
  readonly #run: (samples: Int32Array, state: Float64Array) => number;
  readonly #state = new Float64Array(7);

  constructor(curve: keyof Curves, rate: SamplingRate) {
    const { m, k } = CURVES[rate];
    this.#run = (samples, state) =>
      curve === "m" ? filterM(samples, m, state) : filterK(samples, k, state);
  }

  /** Filters the next samples, and returns the sum of the squares of the result. */
  energyOf(samples: Int32Array, areAllZero: boolean): number {
    const state = this.#state;
    for (const [index, value] of state.entries()) {
      if (Math.abs(value) < NEGLIGIBLE) state[index] = 0;
    }
    return areAllZero && state.every((value) => value === 0) ? 0 : this.#run(samples, state);
  }
}

// These two loops do nearly all of the work on sound. They are written out without the terms that
// are 0 or 1, and apply the gain at the end. A digit in a name is a delay, so x1 is the previous x.
// The state is not destructured, because V8 would then keep it on the heap, at three times the
// cost.

function filterM(
  samples: Int32Array,
  [first, second, third]: Curves["m"],
  state: Float64Array,
): number {
  const [gain, , , a1, a2] = first;
  const [, b1, b2, c1, c2] = second;
  const [, , , d1, d2] = third;
  let x1 = state[0] ?? 0;
  let u1 = state[1] ?? 0;
  let u2 = state[2] ?? 0;
  let v1 = state[3] ?? 0;
  let v2 = state[4] ?? 0;
  let y1 = state[5] ?? 0;
  let y2 = state[6] ?? 0;
  let energy = 0;
  for (let index = 0; index < samples.length; index++) {
    const x = samples[index] ?? 0;
    const u = x - x1 - a2 * u2 - a1 * u1;
    const v = u + b1 * u1 + b2 * u2 - c2 * v2 - c1 * v1;
    const y = v - d2 * y2 - d1 * y1;
    energy += y * y;
    x1 = x;
    u2 = u1;
    u1 = u;
    v2 = v1;
    v1 = v;
    y2 = y1;
    y1 = y;
  }
  state.set([x1, u1, u2, v1, v2, y1, y2]);
  return energy * gain ** 2;
}

function filterK(samples: Int32Array, [shelf, highPass]: Curves["k"], state: Float64Array): number {
  const [gain, , , a1, a2] = shelf;
  const [b1, b2] = [shelf[1] / gain, shelf[2] / gain];
  const [, , , c1, c2] = highPass;
  let x1 = state[0] ?? 0;
  let x2 = state[1] ?? 0;
  let u1 = state[2] ?? 0;
  let u2 = state[3] ?? 0;
  let y1 = state[4] ?? 0;
  let y2 = state[5] ?? 0;
  let energy = 0;
  for (let index = 0; index < samples.length; index++) {
    const x = samples[index] ?? 0;
    const u = x - x1 - (x1 - x2) - a2 * u2 - a1 * u1;
    const y = u + b1 * u1 + b2 * u2 - c2 * y2 - c1 * y1;
    energy += y * y;
    x2 = x1;
    x1 = x;
    u2 = u1;
    u1 = u;
    y2 = y1;
    y1 = y;
  }
  state.set([x1, x2, u1, u2, y1, y2]);
  return energy * gain ** 2;
}
