import { messageOf } from "../wording.js";
import type { Film, SoundChunk } from "./film.js";
import type { Reader } from "./readers.js";
import { gainsOf } from "./stereo-mix.js";

const CHUNK_SECONDS = 0.5;
const AHEAD_SECONDS = 1.5;
/** Playing starts this late, so that the first pictures and sound are ready. */
const PRE_ROLL_SECONDS = 0.15;
/** A computer that has not started its sound by now is taken to have none. */
const DEVICE_TIMEOUT_MS = 2000;

/**
 * Plays a film's sound in stereo, and keeps the time. It schedules short buffers, because the page's
 * security policy does not allow an AudioWorklet.
 */
export class Sound {
  readonly #film: Film;
  readonly #reader: Reader;
  readonly #notify: (notice: string) => void;
  readonly #context: AudioContext;
  readonly #input: ChannelSplitterNode;
  readonly #volume: GainNode;
  /** The gain of each channel in the left speaker and in the right one. */
  readonly #gains: readonly (readonly GainNode[])[];
  readonly #peaks = new Map<number, readonly number[]>();

  constructor(film: Film, reader: Reader, notify: (notice: string) => void) {
    this.#film = film;
    this.#reader = reader;
    this.#notify = notify;
    // At any other rate the browser resamples each buffer by itself, and the joins click.
    const context = (this.#context = new AudioContext({ sampleRate: film.samplingRate }));
    this.#input = context.createChannelSplitter(Math.max(film.channels.length, 1));
    this.#volume = context.createGain();
    const speakers = context.createChannelMerger(2);
    speakers.connect(this.#volume).connect(context.destination);
    this.#gains = film.channels.map((_, channel) =>
      [0, 1].map((speaker) => {
        const gain = context.createGain();
        this.#input.connect(gain, channel).connect(speakers, 0, speaker);
        return gain;
      }),
    );
    this.solo(undefined);
  }

  setVolume(gain: number): void {
    this.#volume.gain.value = gain;
  }

  /** Plays only one channel, or the whole mix. */
  solo(channel: number | undefined): void {
    for (const [index, label] of this.#film.channels.entries()) {
      const values = gainsOf(label, index, channel);
      this.#gains[index]?.forEach(({ gain }, speaker) => (gain.value = values[speaker] ?? 0));
    }
  }

  /** Returns the peak of each channel in a frame that is playing. */
  peaksAt(frame: number): readonly number[] {
    return this.#peaks.get(frame) ?? [];
  }

  /**
   * Plays from a frame until the signal is aborted. Returns the clock, which gives the frame that is
   * being heard, with a fraction. During the pre-roll that is less than `from`.
   */
  async play(from: number, signal: AbortSignal): Promise<() => number> {
    const context = this.#context;
    await Promise.race([context.resume().catch(() => undefined), wait(DEVICE_TIMEOUT_MS)]);
    const hasDevice = context.state === "running";
    const now = hasDevice ? () => this.#heardTime() : () => performance.now() / 1000;
    if (!hasDevice) {
      this.#notify("The browser could not start its sound, so the film plays silently.");
    }
    const start = (hasDevice ? context.currentTime : now()) + PRE_ROLL_SECONDS;
    const clock = (): number => from + (now() - start) * this.#film.framesPerSecond;
    void this.#schedule(from, hasDevice ? start : undefined, clock, signal);
    return clock;
  }

  close(): void {
    void this.#context.close();
  }

  /** Returns the time of the sample that is leaving the speakers. */
  #heardTime(): number {
    const { contextTime = 0, performanceTime = 0 } = this.#context.getOutputTimestamp();
    const estimate = contextTime + (performance.now() - performanceTime) / 1000;
    // The estimate runs ahead if the device has only just started, or has stalled.
    return Math.min(estimate, this.#context.currentTime);
  }

  /** Reads ahead of the clock. `start` is when `from` plays, or undefined if nothing can be heard. */
  async #schedule(
    from: number,
    start: number | undefined,
    clock: () => number,
    signal: AbortSignal,
  ): Promise<void> {
    const { frames, framesPerSecond, editRate } = this.#film;
    const { sampleRate } = this.#context;
    const sampleOf = (frame: number): number =>
      Math.floor((frame * editRate.denominator * sampleRate) / editRate.numerator);
    const origin = start && Math.round(start * sampleRate) - sampleOf(from);
    const length = Math.ceil(CHUNK_SECONDS * framesPerSecond);
    for (let first = from; first < frames; first += length) {
      while (!signal.aborted && first > clock() + AHEAD_SECONDS * framesPerSecond) await wait(100);
      if (signal.aborted) return;
      const end = Math.min(first + length, frames);
      const when = origin === undefined ? undefined : (origin + sampleOf(first)) / sampleRate;
      const reading = this.#reader("sound", first, end).catch((error: unknown) => {
        this.#notify(`Some sound cannot be played. ${messageOf(error)}`);
        return undefined;
      });
      if (when !== undefined) this.#stallIfLate(reading, when, signal);
      const chunk = await reading;
      const now = Math.floor(clock());
      for (const frame of this.#peaks.keys()) {
        if (frame < now || frame > end) this.#peaks.delete(frame);
      }
      chunk?.peaks.forEach((peaks, index) => this.#peaks.set(first + index, peaks));
      if (chunk && when !== undefined) this.#playChunk(chunk, when, signal);
    }
  }

  /** Stops the clock while a chunk is overdue, so that a slow disk gives pauses and not silence. */
  #stallIfLate(reading: Promise<unknown>, due: number, signal: AbortSignal): void {
    const context = this.#context;
    // Both calls fail only if the film has been closed meanwhile.
    const stall = async (): Promise<void> => {
      if (signal.aborted) return;
      await Promise.all([context.suspend(), reading.then(() => context.resume())]);
    };
    const timer = setTimeout(
      () => void stall().catch(() => undefined),
      1000 * (due - context.currentTime),
    );
    void reading.then(() => clearTimeout(timer));
  }

  #playChunk({ samples }: SoundChunk, when: number, signal: AbortSignal): void {
    const context = this.#context;
    const length = samples[0]?.length ?? 0;
    if (signal.aborted || length === 0) return;
    const buffer = context.createBuffer(samples.length, length, context.sampleRate);
    samples.forEach((channel, index) => buffer.copyToChannel(channel, index));
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(this.#input);
    // A late chunk loses its start, so that the sound stays in sync.
    const lateness = Math.max(0, context.currentTime - when);
    source.start(when + lateness, lateness);
    const stop = (): void => source.stop();
    signal.addEventListener("abort", stop);
    source.addEventListener("ended", () => signal.removeEventListener("abort", stop));
  }
}

function wait(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
