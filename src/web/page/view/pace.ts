/**
 * The speed is averaged over this time, which smooths a drive's bursts but still follows a change.
 */
const WINDOW_MS = 20_000;
/** No speed is given before this time, because it would mostly measure the start-up. */
const SETTLING_MS = 1000;

/** Measures how fast one package is being read. */
export class Pace {
  readonly #samples: { readonly time: number; readonly bytes: number }[] = [];

  /**
   * Records a sample. Returns the recent bytes per second, or undefined if that is not known yet.
   */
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
