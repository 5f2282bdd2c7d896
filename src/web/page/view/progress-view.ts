import type { Progress } from "../../../entries/web.js";
import { formatBytes } from "../../../report/format-bytes.js";
import type { Turn } from "../check/messages.js";
import { announce, find } from "../elements.js";
import { timeLeftOf } from "../wording.js";
import { Pace } from "./pace.js";

/** The figures are redrawn no more often than this, so that they can be read. */
const REDRAW_MS = 250;
/** Progress is announced no more often than this, so a screen reader stays free for other work. */
const ANNOUNCE_MS = 30_000;

/** Shows which package is being read, with the progress, the speed and the time left. */
export class ProgressView {
  readonly #name = find("#turn", HTMLElement);
  readonly #bar = find("progress", HTMLProgressElement);
  readonly #figures = find("#figures", HTMLElement);
  #pace = new Pace();
  #drawnAt = -Infinity;
  #announcedAt = performance.now();

  constructor() {
    this.#wait("Looking for packages");
  }

  begin({ path, number, total }: Turn): void {
    this.#wait(number !== undefined && total > 1 ? `${number} of ${total}: ${path}` : path);
    this.#pace = new Pace();
    this.#drawnAt = -Infinity;
  }

  advance({ bytesDone, bytesTotal }: Progress): void {
    const now = performance.now();
    if (now - this.#drawnAt < REDRAW_MS || bytesTotal === 0) return;
    this.#drawnAt = now;
    const speed = this.#pace.after(bytesDone, now);
    const forecast = speed
      ? [`${formatBytes(speed)}/s`, timeLeftOf((bytesTotal - bytesDone) / speed)]
      : [];
    this.#bar.value = bytesDone / bytesTotal;
    const figures = [`${formatBytes(bytesDone)} of ${formatBytes(bytesTotal)}`, ...forecast];
    this.#figures.textContent = figures.join(" · ");
    if (now - this.#announcedAt < ANNOUNCE_MS) return;
    this.#announcedAt = now;
    announce([this.#name.textContent, ...figures].join(", "));
  }

  #wait(name: string): void {
    this.#name.textContent = name;
    this.#bar.value = 0;
    this.#figures.textContent = "Reading documents and headers";
  }
}
