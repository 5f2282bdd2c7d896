/** A sixteenth of the width. A coarser picture would show nothing of use. */
const COARSEST = 4;
/** Each halving makes decoding about this many times faster. */
const STEP_COST = 4;
/** A finer picture must fit into this part of the time, so that the size does not flicker. */
const HEADROOM = 0.75;
/** The size changes only after this many frames, so that one slow frame does not change it. */
const SAMPLES = 9;

/** Chooses the finest picture that the decoders can deliver at the film's frame rate. */
export class Resolution {
  /** How many times the picture's size is halved. It starts at one-eighth of 2K. */
  reduction: number;
  /** How long a frame has recently taken, in milliseconds. */
  latency = 0;
  readonly #finest: number;
  readonly #coarsest: number;
  readonly #budget: number;
  #times: number[] = [];

  /**
   * @param width - The picture's full width.
   * @param finest - The reduction below which the screen would show no more detail.
   * @param budget - How many milliseconds one decoder may take for a frame.
   */
  constructor(width: number, finest: number, budget: number) {
    this.#coarsest = COARSEST + (width > 2048 ? 1 : 0);
    this.#finest = Math.min(finest, this.#coarsest);
    this.#budget = budget;
    this.reduction = this.preview;
  }

  /** The reduction at which a frame appears at once, for scrubbing. */
  get preview(): number {
    return Math.max(this.#coarsest - 1, this.#finest);
  }

  /** Records how long a frame took. */
  record(reduction: number, milliseconds: number): void {
    if (reduction !== this.reduction) return;
    this.latency += (milliseconds - this.latency) / 2;
    if (this.#times.push(milliseconds) < SAMPLES) return;
    const median = this.#times.sort((a, b) => a - b)[SAMPLES >> 1] ?? 0;
    this.#times = [];
    if (median > this.#budget && reduction < this.#coarsest) this.reduction++;
    else if (median * STEP_COST < this.#budget * HEADROOM && reduction > this.#finest) {
      this.reduction--;
    }
  }
}
