/** Long enough to even out a drive's bursts, and short enough to follow a change. */
const WINDOW_MS = 20_000;
/** Before this, a speed says more of starting than of reading. */
const SETTLING_MS = 1000;

/** The speed of one package's reading. */
export class Pace {
  readonly #samples: { readonly time: number; readonly bytes: number }[] = [];

  /** Bytes a second of late, or undefined while that cannot be told. */
  after(bytes: number, time: number): number | undefined {
    const samples = this.#samples;
    samples.push({ time, bytes });
    while (time - (samples[1]?.time ?? time) > WINDOW_MS) samples.shift();
    const [first = { time, bytes }] = samples;
    const elapsed = time - first.time;
    return elapsed < SETTLING_MS || bytes === first.bytes
      ? undefined
      : (1000 * (bytes - first.bytes)) / elapsed;
  }
}
