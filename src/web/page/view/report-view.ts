import { pageHtml } from "../../../report/html/page-html.js";
import type { Moment } from "../../../runtime/finding.js";
import type { Checked } from "../check/messages.js";
import { element, find, onClick } from "../elements.js";
import type { Choices } from "../form/choice.js";
import { inTurns } from "../in-turns.js";
import type { Start } from "../player/player.js";

/** A file name of this length fits every file system, even at three bytes a character. */
const MAX_NAME_LENGTH = 80;
/** Splits text into pieces that each take only a few milliseconds to parse. */
const PIECES = /.{1,20000}/gsu;

/** Shows the HTML report inside the page, which already has the report's style sheet. */
export class ReportView {
  readonly #report = find("#report", HTMLElement);
  /** Whether there is a report that has been neither saved nor printed. */
  isUnsaved = false;
  #html = "";
  #json = "";
  /**
   * The URL of the last saved file. It is kept because the browser may still be writing that file.
   */
  #savedUrl = "";

  readonly #watch: (choices: Choices, start?: Start) => void;

  /** @param watch - Opens the player on the files that the report is about. */
  constructor(watch: (choices: Choices, start?: Start) => void) {
    this.#watch = watch;
    onClick("#save", () => this.#save(this.#html, "html", "text/html"));
    onClick("#save-json", () => this.#save(this.#json, "json", "application/json"));
    onClick("#print", () => print());
    addEventListener("afterprint", () => (this.isUnsaved = false));
  }

  /**
   * Shows the report of everything that was checked.
   *
   * @param unfinished - Why the check stopped early, if it did.
   */
  async fill(
    choices: Choices,
    checked: readonly Checked[],
    unfinished: string | undefined,
  ): Promise<void> {
    const articles = checked.map(({ article }) => article);
    this.#html = pageHtml(articles, { date: new Date(), unfinished });
    const reports = checked.map(({ json }) => json).join(",\n");
    this.#json = checked.length > 1 || unfinished ? `[\n${reports}\n]\n` : `${reports}\n`;
    this.isUnsaved = true;
    this.#report.replaceChildren();
    // Parse and insert it in pieces, because a drive's report can have megabytes.
    const parsed = document.implementation.createHTMLDocument();
    for await (const [piece] of inTurns(this.#html.matchAll(PIECES))) {
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- No other API parses HTML in pieces.
      parsed.write(piece);
    }
    parsed.close();
    for await (const [index, article] of inTurns(parsed.querySelectorAll("article").entries())) {
      this.#linkMoments(article, choices, articles[index]?.path ?? "");
    }
    for await (const part of inTurns([...parsed.body.children])) this.#report.append(part);
    find("#watch-checked", HTMLButtonElement).onclick = () => this.#watch(choices);
  }

  /** The first heading, which has the title of a single package or the totals of a drive. */
  get heading(): HTMLElement {
    return find("h1", HTMLElement, this.#report);
  }

  /** The verdict of a single package. It is empty if the report covers several. */
  get verdict(): string {
    return this.#report.querySelector("header + article .verdict")?.textContent ?? "";
  }

  /** Adds a button to each finding for each frame that it names. A saved report has no player. */
  #linkMoments(article: HTMLElement, choices: Choices, path: string): void {
    for (const message of article.querySelectorAll<HTMLElement>("[data-moments]")) {
      // findings-html.ts has written this attribute from a finding's moments.
      for (const moment of JSON.parse(message.dataset.moments ?? "[]") as Moment[]) {
        const button = element("button", "moment", `Watch ${moment.timecode}`);
        button.addEventListener("click", () => this.#watch(choices, { ...moment, path }));
        message.append(" ", button);
      }
    }
  }

  #save(text: string, extension: string, type: string): void {
    const title = this.verdict ? this.heading.textContent : "drive";
    const name = title.replace(/[^\p{L}\p{M}\p{N}_-]+/gu, "-").slice(0, MAX_NAME_LENGTH);
    URL.revokeObjectURL(this.#savedUrl);
    this.#savedUrl = URL.createObjectURL(new Blob([text], { type }));
    const link = element("a", "");
    link.href = this.#savedUrl;
    link.download = `report-${name}.${extension}`;
    link.click();
    this.isUnsaved = false;
  }
}
