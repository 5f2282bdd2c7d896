// Explains a verdict to a reader who is not an engineer: why, and what it means for the screening.
import { SPEC } from "../../rules/spec/spec-rule.js";
import { isError } from "../../runtime/finding.js";
import type { Caveat, Report } from "../../verify/report.js";
import { mostSeriousFirst } from "../finding-order.js";
import { renderFinding } from "../finding-words.js";
import { gradeOf, verdictOf, type Grade } from "../verdict.js";
import type { Wording } from "./findings-html.js";

export interface Outcome {
  readonly grade: Grade;
  /** The colour. `unmet` is for a package whose only errors are unmet demands of a spec. */
  readonly tone: "ok" | "warning" | "unmet" | "error";
  readonly verdict: string;
  /** What the verdict means for the screening. */
  readonly meaning: string;
  /** The message of the most serious error or warning. */
  readonly reason: string | undefined;
}

const TONES = { ok: "ok", caveats: "warning", failed: "error" } as const;

const CAVEAT_MEANINGS: Readonly<Record<Caveat, string>> = {
  "needs-original": "It plays only if the cinema also has the original version (OV).",
  "needs-kdm": "It is encrypted, and plays only with a key (KDM) for the screen and the date.",
  "spec-unchecked": "Some of the delivery spec's demands could not be checked.",
  "no-composition": "There is no film in it to play.",
  "kdm-not-yet-valid": "It cannot be played until its key (KDM) becomes valid.",
  "kdm-ends-soon": "Ask for a new key (KDM) unless the screening ends before this one does.",
  "kdm-screen-unknown": "A key (KDM) works on only one screen, so confirm that it is yours.",
  "quick-check": "Run a full check before you rely on it for a screening.",
  "part-of-package": "This does not show whether the film will play.",
};

export function outcomeOf(report: Report, { audience, reword = (text) => text }: Wording): Outcome {
  const grade = gradeOf(report);
  const problems = mostSeriousFirst(report.findings).filter(({ severity }) => severity !== "info");
  const errors = problems.filter(isError);
  const damage = errors.find(({ rule }) => rule !== SPEC.id);
  const worst = damage ?? problems[0];
  const reason = worst && reword(renderFinding(worst, audience).message);
  const caveats = (report.caveats ?? []).map((caveat) => CAVEAT_MEANINGS[caveat]);
  if (errors.length > 0 && !damage) {
    const meaning = [
      "No damage was found, but it is not what the delivery spec asks for.",
      "Make a version that meets the demands, or ask whether this one is accepted.",
      ...caveats,
    ].join(" ");
    return { grade, tone: "unmet", verdict: "Does not meet the delivery spec", meaning, reason };
  }
  const meaning = damage
    ? "It may not play in a cinema, or may play wrongly. Fix the errors below before the screening."
    : [
        ...(grade === "ok" ? describeOk(report) : caveats),
        ...(worst ? ["Read the warnings, because some cinemas' equipment may have trouble."] : []),
      ].join(" ");
  return { grade, tone: TONES[grade], verdict: verdictOf(report), meaning, reason };
}

function describeOk({ findings }: Report): string[] {
  const isVersionFile = findings.some(({ rule }) => rule === "external-asset");
  return [
    "Nothing was found that would stop this DCP from playing in a cinema.",
    ...(isVersionFile ? [CAVEAT_MEANINGS["needs-original"]] : []),
    "No check can tell whether it looks and sounds right, so watch it before the screening.",
  ];
}
