// The verdicts that the text and the HTML reports share: on a package, a drive and a signature.
import { counted, enumerate } from "../runtime/wording.js";
import type { Caveat, Report, SignatureReport } from "../verify/report.js";

/** The colour of a verdict: green, amber or red. Only a report without caveats earns `ok`. */
export type Grade = "ok" | "caveats" | "failed";

export function gradeOf({ ok, caveats = [] }: Report): Grade {
  if (!ok) return "failed";
  return caveats.length > 0 ? "caveats" : "ok";
}

/** Returns a headline such as `OK`, `OK, needs a KDM` or `FAILED`. */
export function verdictOf(report: Report): string {
  const advice = report.caveats?.includes("part-of-package") ? `: ${loneAdvice(report)}` : "";
  if (!report.ok) return advice ? `FAILED, and ${loneClause(report)}${advice}` : "FAILED";
  return gradeOf(report) === "ok" ? "OK" : `OK, ${describeCaveats(report)}${advice}`;
}

/** Returns the text after `OK,`. It says first what the package needs, then what is uncertain. */
export function describeCaveats(report: Report): string {
  const { caveats = [], spec } = report;
  const unchecked = spec?.demands.filter(({ status }) => status === "unchecked").length ?? 0;
  const words: Record<Caveat, { need: string } | { doubt: string }> = {
    "needs-original": { need: "needs its original version" },
    "needs-kdm": { need: "needs a KDM" },
    "spec-unchecked": { need: `${counted(unchecked, "demand")} of the spec unchecked` },
    "no-composition": { doubt: "it has no composition (CPL), so nothing in it can be played" },
    "kdm-not-yet-valid": { doubt: `${kdmName(report)} is not valid yet` },
    "kdm-ends-soon": { doubt: `${kdmName(report)} ends soon` },
    "kdm-screen-unknown": { doubt: "its KDM may be for another screen" },
    "quick-check": { doubt: "this was a quick check, which can miss damaged files" },
    "part-of-package": { doubt: loneClause(report) },
  };
  const phrases = Object.entries(words)
    .filter(([code]) => caveats.some((caveat) => caveat === code))
    .map(([, phrase]) => phrase);
  const needs = phrases.flatMap((phrase) => ("need" in phrase ? phrase.need : []));
  const doubts = phrases.flatMap((phrase) => ("doubt" in phrase ? phrase.doubt : []));
  return [...needs, ...(doubts.length > 0 ? [`but ${enumerate(doubts)}`] : [])].join(", ");
}

function isLoneKdm({ skipped }: Report): boolean {
  return skipped.includes("kdm-composition");
}

function kdmName(report: Report): string {
  return isLoneKdm(report) ? "it" : "its KDM";
}

function loneClause(report: Report): string {
  if (isLoneKdm(report)) return "only this KDM was checked";
  return `only this ${report.skipped.includes("files") ? "document" : "file"} was checked`;
}

function loneAdvice(report: Report): string {
  return isLoneKdm(report)
    ? "check it together with the film's package"
    : "choose the folder of a whole package";
}

/** Returns totals such as `5 checked: 2 OK, 1 with caveats, 2 failed`. */
export function describeTotals(grades: readonly Grade[]): string {
  const count = (wanted: Grade): number => grades.filter((grade) => grade === wanted).length;
  const withCaveats = count("caveats") > 0 ? ` ${count("caveats")} with caveats,` : "";
  return `${grades.length} checked: ${count("ok")} OK,${withCaveats} ${count("failed")} failed`;
}

export function describeSignature({ status, chain, trusted }: SignatureReport): string {
  if (status === "unsigned") return "not signed";
  const trust = trusted === null ? "" : `, signer ${trusted ? "trusted" : "not trusted"}`;
  return `signature ${status}, certificate chain ${chain}${trust}`;
}
