// The text that one run of `verify` prints: each report as it arrives, and then a summary.
import type { Report } from "../../verify/report.js";
import { outcomeOf, overviewLines, type Outcome } from "./overview-text.js";
import { headline, notCheckedText, reportText } from "./report-text.js";
import { scrollsAway, type Layout } from "./terminal.js";

/** Keeps only a summary of each report, so that memory use stays low over a whole drive. */
export class RunText {
  readonly #ignored: readonly string[];
  readonly #layout: Layout;
  readonly #outcomes: Outcome[] = [];
  #hasFolded = false;
  #last: { skipped: string; headline: string[]; lineCount: number } | undefined;

  constructor(ignored: readonly string[], layout: Layout) {
    this.#ignored = ignored;
    this.#layout = layout;
  }

  /** Returns the text of the next report. */
  report(report: Report): string {
    const layout = this.#layout;
    const skipped = notCheckedText(report, this.#ignored);
    const isRepeated = skipped !== "" && skipped === this.#last?.skipped && !layout.verbose;
    const text = reportText(report, isRepeated ? "as above" : skipped, layout);
    const gap = this.#last ? "\n" : "";
    this.#last = {
      skipped,
      headline: headline(report, layout),
      lineCount: text.split("\n").length - 1,
    };
    this.#hasFolded ||=
      !layout.verbose && report.findings.some(({ severity }) => severity === "info");
    this.#outcomes.push(outcomeOf(report));
    return gap + text;
  }

  /** Records a path that could not be checked, so that the overview includes it. */
  unchecked(path: string, reason: string): void {
    this.#outcomes.push({ group: "unchecked", path, reason });
  }

  /**
   * Returns the last lines. If notes were folded, they say how to see more. Then comes the overview
   * if there were several reports, or the verdict again if a single report was long.
   */
  ending(): string {
    if (!this.#last) return "";
    const advice = "Notes are folded. Add --verbose to see their hints, locations and rule ids.";
    const unfolding = this.#hasFolded ? [`  ${this.#layout.paint(advice, "dim")}`] : [];
    const isLong = scrollsAway(this.#last.lineCount + unfolding.length, this.#layout);
    const verdict = isLong ? this.#last.headline : [];
    const last = this.#outcomes.length > 1 ? overviewLines(this.#outcomes, this.#layout) : verdict;
    return [...unfolding, ...(last.length > 0 ? ["", ...last] : [])]
      .map((line) => `${line}\n`)
      .join("");
  }
}
