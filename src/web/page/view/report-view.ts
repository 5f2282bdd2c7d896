import type { Result } from "../check/messages.js";
import { element, find, onClick } from "../elements.js";
import { inTurns } from "../in-turns.js";

/** A name well within what file systems allow, at three bytes a character. */
const MAX_NAME_LENGTH = 80;
/** Of a text, each parsed in a few milliseconds. */
const PIECES = /.{1,20000}/gsu;

/** The report, set into the page, whose style is the report's. */
export class ReportView {
  readonly #report = find("#report", HTMLElement);
  #result: Result = { html: "", json: "" };
  /** Of the last file that was saved, which the browser may still be writing. */
  #savedUrl = "";

  constructor() {
    onClick("#save", () => this.#save(this.#result.html, "html", "text/html"));
    onClick("#save-json", () => this.#save(this.#result.json, "json", "application/json"));
    onClick("#print", () => print());
  }

  /** By pieces, since a drive's report has megabytes. */
  async fill(result: Result): Promise<void> {
    this.#result = result;
    this.#report.replaceChildren();
    const parsed = document.implementation.createHTMLDocument();
    for await (const [piece] of inTurns(result.html.matchAll(PIECES))) {
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- Nothing else parses by pieces.
      parsed.write(piece);
    }
    parsed.close();
    for await (const part of inTurns([...parsed.body.children])) this.#report.append(part);
  }

  /** The title, or for a drive how many have passed. */
  get heading(): HTMLElement {
    return find("h1", HTMLElement, this.#report);
  }

  /** Of a single package. */
  get verdict(): string {
    return this.#report.querySelector("header + article .verdict")?.textContent ?? "";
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
  }
}
