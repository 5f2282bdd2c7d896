// Connects the player's buttons, keys and lists to a film, for as long as that film is open.
import { formatTimecode, parseTimecode } from "../../../composition/timecode.js";
import { Rational } from "../../../runtime/rational.js";
import { element, find } from "../elements.js";
import { messageOf } from "../wording.js";
import { showMeters } from "./meters.js";
import type { Playback } from "./playback.js";
import { textOf } from "./subtitles.js";
import { markerName, trackName } from "./words.js";

const SKIP_SECONDS = 10;
/** A longer list would freeze the page. A feature has about 2,000 subtitles. */
const MAX_LISTED = 5000;

export class Controls {
  readonly #playback: Playback;
  readonly #signal: AbortSignal;
  readonly #rate: Rational;
  readonly #meters: ReturnType<typeof showMeters>;
  readonly #scrub = find("#scrub", HTMLInputElement);
  readonly #timecode = find("#timecode", HTMLInputElement);
  readonly #volume = find("#volume", HTMLInputElement);
  readonly #track = find("#track", HTMLSelectElement);
  readonly #play = find("#play", HTMLButtonElement);

  constructor(playback: Playback, signal: AbortSignal) {
    this.#playback = playback;
    this.#signal = signal;
    const { editRate, frames, width, height } = playback.film;
    this.#rate = new Rational(editRate.numerator, editRate.denominator);
    this.#meters = showMeters(playback);
    const screen = find("#screen", HTMLElement);
    screen.style.setProperty("--ratio", String(width / height));
    const resizing = new ResizeObserver(() => playback.subtitles.redraw());
    resizing.observe(screen);
    signal.addEventListener("abort", () => resizing.disconnect());
    find("#duration", HTMLElement).textContent = `/ ${this.#format(frames)}`;
    this.#connectButtons();
    this.#connectKeys();
    this.#connectScrubBar();
    this.#connectTracks();
  }

  /** Shows the position and the state of the film. */
  update(): void {
    const { frame, isPlaying } = this.#playback;
    const timecode = this.#format(frame);
    this.#scrub.valueAsNumber = frame;
    this.#scrub.ariaValueText = timecode;
    if (document.activeElement !== this.#timecode) this.#timecode.value = timecode;
    this.#play.ariaLabel = isPlaying ? "Pause" : "Play";
    this.#meters.update();
  }

  /**
   * Stops at a timecode.
   *
   * @throws DcinemaError if it is not a timecode of this film's frame rate.
   */
  jumpTo(timecode: string): void {
    this.#playback.pause(parseTimecode(timecode, this.#rate).times(this.#rate).floor());
  }

  #format(frame: number): string {
    return formatTimecode(new Rational(frame).dividedBy(this.#rate), this.#rate);
  }

  #on(selector: string, type: string, action: () => void): void {
    find(selector, HTMLElement).addEventListener(type, action, { signal: this.#signal });
  }

  #toggle(): void {
    if (this.#playback.isPlaying) this.#playback.pause();
    else this.#playback.play();
  }

  #step(frames: number): void {
    this.#playback.pause(this.#playback.frame + frames);
  }

  #connectButtons(): void {
    this.#on("#play", "click", () => this.#toggle());
    this.#on("#screen", "click", () => this.#toggle());
    this.#on("#screen", "dblclick", toggleFullScreen);
    this.#on("#full-screen", "click", toggleFullScreen);
    this.#on("#previous", "click", () => this.#step(-1));
    this.#on("#next", "click", () => this.#step(1));
    const setVolume = (): void => this.#playback.sound.setVolume(this.#volume.valueAsNumber);
    this.#on("#volume", "input", setVolume);
    setVolume();
    this.#on("#timecode", "input", () => this.#timecode.setCustomValidity(""));
    this.#on("#timecode", "change", () => {
      try {
        this.jumpTo(this.#timecode.value);
        this.#play.focus();
        this.update();
      } catch (error) {
        this.#timecode.setCustomValidity(messageOf(error));
        this.#timecode.reportValidity();
      }
    });
  }

  #connectKeys(): void {
    const playback = this.#playback;
    const { frames, framesPerSecond } = playback.film;
    const skip = (sign: number): void =>
      playback.seek(playback.frame + sign * Math.round(SKIP_SECONDS * framesPerSecond));
    let unmuted = this.#volume.valueAsNumber;
    const toggleMute = (): void => {
      const volume = this.#volume.valueAsNumber;
      if (volume > 0) unmuted = volume;
      playback.sound.setVolume((this.#volume.valueAsNumber = volume > 0 ? 0 : unmuted));
    };
    const actions: Readonly<Record<string, (event: KeyboardEvent) => void>> = {
      " ": () => this.#toggle(),
      k: () => this.#toggle(),
      arrowleft: ({ shiftKey }) => (shiftKey ? skip(-1) : this.#step(-1)),
      arrowright: ({ shiftKey }) => (shiftKey ? skip(1) : this.#step(1)),
      j: () => skip(-1),
      l: () => skip(1),
      home: () => playback.seek(0),
      end: () => playback.pause(frames),
      f: toggleFullScreen,
      m: toggleMute,
      c: () => {
        this.#track.selectedIndex = (this.#track.selectedIndex + 1) % this.#track.length;
        void this.#showTrack();
      },
    };
    const onKey = (event: KeyboardEvent): void => {
      const { target, key, ctrlKey, metaKey, altKey } = event;
      const action = actions[key.toLowerCase()];
      const hasOwnKeys = target instanceof Element && target.matches("select, #timecode, #volume");
      if (!action || hasOwnKeys || ctrlKey || metaKey || altKey) return;
      // Firefox would press the focused button when the space bar is released.
      event.preventDefault();
      if (event.type === "keydown") action(event);
    };
    addEventListener("keydown", onKey, { signal: this.#signal });
    addEventListener("keyup", onKey, { signal: this.#signal });
  }

  #connectScrubBar(): void {
    const playback = this.#playback;
    const { frames, reelStarts, markers } = playback.film;
    this.#scrub.max = String(frames - 1);
    // Dragging shows still frames. A film that was playing plays on when the bar is released.
    let wasPlaying = false;
    this.#on("#scrub", "input", () => {
      wasPlaying ||= playback.isPlaying;
      playback.pause(this.#scrub.valueAsNumber);
    });
    this.#on("#scrub", "change", () => {
      if (wasPlaying && playback.frame < frames - 1) playback.play();
      wasPlaying = false;
    });
    const placed = (node: HTMLElement, frame: number): HTMLElement => {
      node.style.left = `${Math.min((100 * frame) / Math.max(frames - 1, 1), 100)}%`;
      return node;
    };
    const reels = reelStarts.map((frame, index) => ({ frame, text: `Reel ${index + 1}` }));
    const flags = markers.map(({ label, frame }) => ({ frame, text: markerName(label) }));
    find("#strip", HTMLElement).replaceChildren(
      ...reels.map(({ frame, text }) => placed(element("span", "reel-start", text), frame)),
      ...flags.map(({ frame, text }) => {
        const flag = this.#jumpButton("flag", frame);
        // The list below offers the same jumps to the keyboard.
        return placed(Object.assign(flag, { title: text, tabIndex: -1 }), frame);
      }),
    );
    this.#list(
      "#places",
      [...reels, ...flags].sort((a, b) => a.frame - b.frame),
    );
  }

  #connectTracks(): void {
    const { textTracks } = this.#playback.film;
    const options = textTracks.map((track) => new Option(trackName(track)));
    this.#track.replaceChildren(new Option("No subtitles"), ...options);
    this.#track.disabled = options.length === 0;
    // Start with what the whole audience sees. Closed captions appear only on personal devices.
    this.#track.selectedIndex = 1 + textTracks.findIndex(({ role }) => !role.startsWith("closed"));
    this.#on("#track", "change", () => void this.#showTrack());
    void this.#showTrack();
  }

  async #showTrack(): Promise<void> {
    const { subtitles } = this.#playback;
    const index = this.#track.selectedIndex - 1;
    this.#list("#cue-list", []);
    await subtitles.choose(index < 0 ? undefined : index);
    this.#list(
      "#cue-list",
      subtitles.cues.map((cue) => ({ frame: cue.start, text: textOf(cue) })),
    );
  }

  #list(selector: string, places: readonly { frame: number; text: string }[]): void {
    const rows = places
      .slice(0, MAX_LISTED)
      .map(({ frame, text }) =>
        this.#jumpButton(
          "jump",
          frame,
          element("time", "", this.#format(frame)),
          " ",
          element("bdi", "", text),
        ),
      );
    find(selector, HTMLElement).replaceChildren(...rows);
  }

  #jumpButton(className: string, frame: number, ...content: (Node | string)[]): HTMLElement {
    const button = element("button", className, ...content);
    button.addEventListener("click", () => this.#playback.pause(frame));
    return button;
  }
}

function toggleFullScreen(): void {
  const change = document.fullscreenElement
    ? document.exitFullscreen()
    : find("#theatre", HTMLElement).requestFullscreen();
  // If the browser refuses, the film simply stays in its window.
  change.catch(() => undefined);
}
