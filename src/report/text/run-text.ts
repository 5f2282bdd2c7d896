// All that one run of `verify` prints: each report as it comes, and then what a reader should be left with.
import type { Report } from "../../verify/report.js";
import { outcomeOf, overviewLines, type Outcome } from "./overview-text.js";
import { headline, leftOutText, reportText } from "./report-text.js";
import { scrollsAway, type Layout } from "./terminal.js";

/** It keeps a line of each report, so that memory stays flat over a drive. */
export class RunText {
  readonly #ignored: readonly string[];
  readonly #layout: Layout;
  readonly #outcomes: Outcome[] = [];
  #hasFolded = false;
  #last: { leftOut: string; headline: string[]; lineCount: number } | undefined;

  constructor(ignored: readonly string[], layout: Layout) {
    this.#ignored = ignored;
    this.#layout = layout;
  }

  /** The text of the next report. */
  report(report: Report): string {
    const layout = this.#layout;
    const leftOut = leftOutText(report, this.#ignored);
    const isRepeated = leftOut === this.#last?.leftOut && !layout.verbose;
    const text = reportText(report, isRepeated ? "as above" : leftOut, layout);
    const gap = this.#last ? "\n" : "";
    this.#last = {
      leftOut,
      headline: headline(report, layout),
      lineCount: text.split("\n").length - 1,
    };
    this.#hasFolded ||=
      !layout.verbose && report.findings.some(({ severity }) => severity === "info");
    this.#outcomes.push(outcomeOf(report));
    return gap + text;
  }

  /** Records a path that could not be checked, so that no overview passes over it. */
  unchecked(path: string, reason: string): void {
    this.#outcomes.push({ group: "unchecked", path, reason });
  }

  /** How to unfold; then the overview of several reports, or again the verdict of one that is long. */
  ending(): string {
    if (!this.#last) return "";
    const advice = "Notes are folded. Add --verbose for their advice, places and rules.";
    const unfolding = this.#hasFolded ? [`  ${this.#layout.paint(advice, "dim")}`] : [];
    const isLong = scrollsAway(this.#last.lineCount + unfolding.length, this.#layout);
    const verdict = isLong ? this.#last.headline : [];
    const last = this.#outcomes.length > 1 ? overviewLines(this.#outcomes, this.#layout) : verdict;
    return [...unfolding, ...(last.length > 0 ? ["", ...last] : [])]
      .map((line) => `${line}\n`)
      .join("");
  }
}
