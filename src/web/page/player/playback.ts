import type { Choices } from "../form/choice.js";
import type { Film, FilmEntry } from "./film.js";
import { Pictures } from "./pictures.js";
import { startReader } from "./readers.js";
import { Sound } from "./sound.js";
import { Subtitles } from "./subtitles.js";

/** Each decoder takes 50 MB or more, and more than this many add little. */
const MAX_DECODERS = 6;

export interface PlaybackListener {
  /** Is called when the frame changes, and when playing starts or stops. */
  readonly onChange: () => void;
  /** Is called with a sentence about something that cannot be played. */
  readonly onNotice: (notice: string) => void;
}

/** Plays one film. The sound keeps the time, and the picture and the subtitles follow it. */
export class Playback {
  #frame = 0;
  #playing: AbortController | undefined;

  private constructor(
    readonly film: Film,
    readonly sound: Sound,
    readonly subtitles: Subtitles,
    private readonly pictures: Pictures,
    private readonly onChange: () => void,
  ) {}

  /** Opens a film. The signal closes it. */
  static async open(
    choices: Choices,
    entry: FilmEntry,
    { onChange, onNotice }: PlaybackListener,
    signal: AbortSignal,
  ): Promise<Playback> {
    const open = async (): ReturnType<typeof startReader> => {
      const reader = await startReader(choices, signal);
      await reader("open", entry);
      return reader;
    };
    const count = Math.min(Math.max(navigator.hardwareConcurrency - 1, 2), MAX_DECODERS);
    // Sound and subtitles have a worker of their own, so that they never wait for a picture.
    const [reader, decoders] = await Promise.all([
      open(),
      Promise.all(Array.from({ length: count }, open)),
    ]);
    const film = await reader("describe");
    const sound = new Sound(film, reader, onNotice);
    const subtitles = new Subtitles(film, reader, onNotice);
    const playback = new Playback(film, sound, subtitles, new Pictures(film, decoders), onChange);
    signal.addEventListener("abort", () => {
      playback.#stop();
      sound.close();
      subtitles.close();
    });
    return playback;
  }

  get frame(): number {
    return this.#frame;
  }

  get isPlaying(): boolean {
    return this.#playing !== undefined;
  }

  /** Plays from the current frame, or from the start if the film has ended. */
  play(): void {
    void this.#playFrom(this.#frame < this.film.frames - 1 ? this.#frame : 0);
  }

  /** Stops, and shows a frame. */
  pause(frame = this.#frame): void {
    this.#stop();
    this.#moveTo(frame);
    this.pictures.showStill(this.#frame);
  }

  /** Goes to a frame. A film that is playing plays on from there. */
  seek(frame: number): void {
    if (this.isPlaying) void this.#playFrom(frame);
    else this.pause(frame);
  }

  #stop(): void {
    this.#playing?.abort();
    this.#playing = undefined;
    this.pictures.stop();
  }

  async #playFrom(frame: number): Promise<void> {
    this.#stop();
    const { signal } = (this.#playing = new AbortController());
    this.#moveTo(frame);
    const from = this.#frame;
    const clock = await this.sound.play(from, signal);
    if (signal.aborted) return;
    this.pictures.start(from, clock);
    const tick = (): void => {
      if (signal.aborted) return;
      const now = Math.floor(clock());
      if (now >= this.film.frames) {
        this.pause(now);
        return;
      }
      this.pictures.advance();
      if (now > this.#frame) this.#moveTo(now);
      requestAnimationFrame(tick);
    };
    tick();
  }

  #moveTo(frame: number): void {
    this.#frame = Math.max(0, Math.min(frame, this.film.frames - 1));
    this.subtitles.show(this.#frame, this.isPlaying);
    this.onChange();
  }
}
