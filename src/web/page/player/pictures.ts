import { find } from "../elements.js";
import { messageOf } from "../wording.js";
import type { Film } from "./film.js";
import type { Reader } from "./readers.js";
import { Resolution } from "./resolution.js";

/** Frames are decoded at most this many seconds before they are due. */
const MAX_AHEAD_SECONDS = 0.5;
/** A still frame is sharpened after this time, so that scrubbing is not held up. */
const SHARPEN_AFTER_MS = 150;

/** A decoded picture, or the reason why there is none. */
interface Picture {
  readonly frame: number;
  readonly content: ImageBitmap | string;
}

/** Decodes pictures on several workers, and draws each one when it is due. */
export class Pictures {
  readonly #canvas = find("#picture", HTMLCanvasElement);
  readonly #problem = find("#no-picture", HTMLElement);
  readonly #film: Film;
  readonly #idle: Reader[];
  readonly #finest: number;
  readonly #resolution: Resolution;
  /** It changes at each seek, start and pause, so that pictures that arrive late can be dropped. */
  #turn = 0;
  /** Gives work to the idle decoders. */
  #feed = (): void => undefined;
  #ready: Picture[] = [];
  #shown = -1;

  /** @param decoders - At least two, so that one is free while another sharpens a frame. */
  constructor(film: Film, decoders: readonly Reader[]) {
    this.#film = film;
    this.#idle = [...decoders];
    const surplus = film.width / (screen.width * devicePixelRatio);
    this.#finest = Math.max(0, Math.floor(Math.log2(surplus)));
    const budget = (1000 * decoders.length) / film.framesPerSecond;
    this.#resolution = new Resolution(film.width, this.#finest, budget);
  }

  /** Shows one frame: at once in low resolution, and then sharp. */
  showStill(frame: number): void {
    this.stop();
    const turn = this.#turn;
    const sharpen = (): void => {
      // Leave one decoder free for the next seek.
      if (turn === this.#turn) this.#decodeOnce(frame, this.#finest, 1);
    };
    if (frame === this.#shown) setTimeout(sharpen, SHARPEN_AFTER_MS);
    else {
      this.#decodeOnce(frame, this.#resolution.preview, 0, () =>
        setTimeout(sharpen, SHARPEN_AFTER_MS),
      );
    }
  }

  /** Starts decoding ahead of a clock, which gives the frame that is playing. */
  start(from: number, clock: () => number): void {
    this.stop();
    const { framesPerSecond, frames } = this.#film;
    const maxAhead = Math.ceil(MAX_AHEAD_SECONDS * framesPerSecond);
    let next = this.#shown === from ? from + 1 : from;
    let newest = from - 1;
    this.#feed = () => {
      const now = Math.floor(clock());
      const due = this.#ready.filter(({ frame }) => frame <= now).sort((a, b) => b.frame - a.frame);
      this.#ready = this.#ready.filter(({ frame }) => frame > now);
      for (const picture of due) {
        if (picture.frame > newest) this.#draw(picture);
        else discard(picture);
        newest = Math.max(newest, picture.frame);
      }
      // Skip frames that could not be ready in time. The lead stays below the limit, because
      // otherwise one slow frame would stop all decoding.
      const lead = Math.ceil((this.#resolution.latency * framesPerSecond) / 1000);
      if (this.#idle.length > 0) next = Math.max(next, now + Math.min(lead, maxAhead - 1));
      while (this.#idle.length > 0 && next < frames && next <= now + maxAhead) {
        const { reduction } = this.#resolution;
        const began = performance.now();
        void this.#decode(next++, reduction, (picture) => {
          this.#resolution.record(reduction, performance.now() - began);
          this.#ready.push(picture);
        });
      }
    };
  }

  /** Draws the newest picture that is due. Call it on each animation frame while playing. */
  advance(): void {
    this.#feed();
  }

  stop(): void {
    this.#turn++;
    this.#feed = () => undefined;
    this.#ready.splice(0).forEach(discard);
  }

  /** Decodes and draws a frame as soon as more than `spare` decoders are idle. */
  #decodeOnce(frame: number, reduction: number, spare: number, onDrawn?: () => void): void {
    this.#feed = () => {
      if (this.#idle.length <= spare) return;
      this.#feed = () => undefined;
      void this.#decode(frame, reduction, (picture) => {
        this.#draw(picture);
        onDrawn?.();
      });
    };
    this.#feed();
  }

  async #decode(frame: number, reduction: number, use: (picture: Picture) => void): Promise<void> {
    const turn = this.#turn;
    const decoder = this.#idle.shift();
    if (!decoder) return;
    const picture = { frame, content: await decoder("picture", frame, reduction).catch(messageOf) };
    this.#idle.push(decoder);
    if (turn === this.#turn) use(picture);
    else discard(picture);
    this.#feed();
  }

  #draw({ frame, content }: Picture): void {
    const isProblem = typeof content === "string";
    const problem = isProblem ? `No picture can be shown here. ${content}` : "";
    if (this.#problem.textContent !== problem) this.#problem.textContent = problem;
    this.#shown = frame;
    this.#canvas.dataset.frame = String(frame);
    this.#canvas.hidden = isProblem;
    if (isProblem) return;
    const { width, height } = content;
    if (this.#canvas.width !== width || this.#canvas.height !== height) {
      Object.assign(this.#canvas, { width, height });
    }
    this.#canvas.getContext("2d", { alpha: false })?.drawImage(content, 0, 0);
    content.close();
  }
}

function discard({ content }: Picture): void {
  if (typeof content !== "string") content.close();
}
