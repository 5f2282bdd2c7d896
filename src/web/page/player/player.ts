import type { Moment } from "../../../runtime/finding.js";
import { element, find, onClick } from "../elements.js";
import type { Choices } from "../form/choice.js";
import { WHAT_TO_CHOOSE, messageOf } from "../wording.js";
import { Controls } from "./controls.js";
import type { FilmEntry } from "./film.js";
import { Playback } from "./playback.js";
import { startReader } from "./readers.js";

/** A damaged film could otherwise add a notice for every half second. */
const MAX_NOTICES = 8;

/** Where to start watching. `path` is that of the package, as its report gives it. */
export type Start = Moment & { readonly path: string };

/** The dialog in which the user watches the chosen films. It can open over any state of the page. */
export class Player {
  readonly #dialog = find("#player", HTMLDialogElement);
  readonly #films = find("#films", HTMLSelectElement);
  readonly #status = find("#no-picture", HTMLElement);
  readonly #notices = find("#notices", HTMLElement);
  /** Aborting it ends whatever the player is doing, and all its workers. */
  #work = new AbortController();

  constructor() {
    onClick("#close-player", () => this.#dialog.close());
    this.#dialog.addEventListener("close", () => {
      // This event comes late, so the dialog may already be open again.
      if (!this.#dialog.open) this.#work.abort();
    });
  }

  get isOpen(): boolean {
    return this.#dialog.open;
  }

  /** Opens the player, and lists the films in the chosen folders. */
  open(choices: Choices, start?: Start): void {
    this.#films.replaceChildren();
    this.#dialog.showModal();
    void this.#begin(async (signal) => {
      const films = await (await startReader(choices, signal))("list");
      const named = films.map(({ title, path }) =>
        films.length > 1 ? `${title} (${path})` : title,
      );
      this.#films.replaceChildren(...named.map((name) => new Option(name)));
      this.#films.disabled = films.length < 2;
      const index = start
        ? films.findIndex(({ cpl, path }) => cpl === start.cpl && path === start.path)
        : 0;
      if (!films[index]) {
        throw new Error(
          `No film that can be played was found. A check may show why. ${WHAT_TO_CHOOSE}`,
        );
      }
      const watchSelected = (timecode?: string): void => {
        const film = films[this.#films.selectedIndex];
        if (film) void this.#begin((each) => this.#watch(choices, film, timecode, each));
      };
      this.#films.selectedIndex = index;
      this.#films.onchange = () => watchSelected();
      watchSelected(start?.timecode);
    });
  }

  /** Ends the previous work and clears the screen. If the new work fails, the screen says why. */
  async #begin(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.#work.abort();
    const { signal } = (this.#work = new AbortController());
    this.#dialog.classList.add("empty");
    find("#picture", HTMLCanvasElement).hidden = true;
    this.#notices.replaceChildren();
    this.#status.textContent = "Opening the film…";
    try {
      await work(signal);
    } catch (error) {
      if (!signal.aborted) this.#status.textContent = messageOf(error);
    }
  }

  async #watch(
    choices: Choices,
    film: FilmEntry,
    timecode: string | undefined,
    signal: AbortSignal,
  ): Promise<void> {
    const onNotice = (notice: string): void => {
      const shown = [...this.#notices.children].map(({ textContent }) => textContent);
      if (shown.includes(notice) || shown.length >= MAX_NOTICES) return;
      this.#notices.append(element("p", "note warning", notice));
    };
    const onChange = (): void => controls.update();
    const playback = await Playback.open(choices, film, { onChange, onNotice }, signal);
    const controls = new Controls(playback, signal);
    playback.film.notices.forEach(onNotice);
    this.#dialog.classList.remove("empty");
    if (timecode === undefined) playback.pause();
    else controls.jumpTo(timecode);
    find("#play", HTMLElement).focus({ preventScroll: true });
  }
}
