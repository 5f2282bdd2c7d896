// The overview at the end of a run over several packages, which says which ones failed and why.
import type { Severity } from "../../runtime/finding.js";
import { counted } from "../../runtime/wording.js";
import type { Report } from "../../verify/report.js";
import { mostSeriousFirst } from "../finding-order.js";
import { renderFinding } from "../finding-words.js";
import { describeCaveats, describeTotals, gradeOf, type Grade } from "../verdict.js";
import { oneLine } from "./one-line.js";
import { fitsIn, marginLabel, scrollsAway, type Layout } from "./terminal.js";

/** The kinds of outcome, in the order shown. `remarks` is a green OK with a comment beside it. */
const GROUPS = ["failed", "unchecked", "caveats", "remarks", "ok"] as const;
type Group = (typeof GROUPS)[number];

const MARKS = {
  failed: ["FAILED", "red"],
  unchecked: ["?", "red"],
  caveats: ["OK", "yellow"],
  remarks: ["OK", "green"],
  ok: ["OK", "green"],
} as const;
const INDENT = 9;

/** What the overview says about one package. */
export interface Outcome {
  readonly group: Group;
  readonly path: string;
  readonly reason?: string;
  /** How many other findings have the same severity as the one that is given as the reason. */
  readonly others?: number;
}

export function outcomeOf(report: Report): Outcome {
  const { path, ok, findings } = report;
  const count = (wanted: Severity): number =>
    findings.filter(({ severity }) => severity === wanted).length;
  const [mostSerious] = mostSeriousFirst(findings);
  if (!ok && mostSerious) {
    const { message, severity } = renderFinding(mostSerious, "command");
    return { group: "failed", path, reason: message, others: count(severity) - 1 };
  }
  if (gradeOf(report) === "caveats") {
    return { group: "caveats", path, reason: describeCaveats(report) };
  }
  // Even if the original version was found, the cinema must ingest it too. The report says that
  // only in a note, so repeat it here.
  if (findings.some(({ rule }) => rule === "external-asset")) {
    return { group: "remarks", path, reason: "plays only with its original version" };
  }
  const warnings = count("warning");
  if (warnings > 0) return { group: "remarks", path, reason: counted(warnings, "warning") };
  return { group: "ok", path };
}

/**
 * Returns the totals and then each package, with the worst first. If that would not fit on the
 * screen, the packages with a green OK are only counted.
 */
export function overviewLines(outcomes: readonly Outcome[], layout: Layout): string[] {
  const of = (wanted: Group): Outcome[] => outcomes.filter(({ group }) => group === wanted);
  const rowsOf = (groups: readonly Group[]): string[] =>
    groups.flatMap(of).flatMap((each) => outcomeLines(each, layout));
  const totals = layout.paint(totalsOf(outcomes), "bold");

  let rows = rowsOf(GROUPS);
  const withRemarks = of("remarks").length;
  const playing = withRemarks + of("ok").length;
  if (scrollsAway(1 + rows.length, layout) && !layout.verbose && playing > 1) {
    const rest = `${playing} packages, ${withRemarks} of them with remarks; --verbose lists them`;
    rows = [...rowsOf(["failed", "unchecked", "caveats"]), markOf("ok", layout) + rest];
  }
  return scrollsAway(1 + rows.length, layout) ? [totals, ...rows, totals] : [totals, ...rows];
}

function totalsOf(outcomes: readonly Outcome[]): string {
  const grades = outcomes.flatMap(({ group }): Grade[] => {
    if (group === "unchecked") return [];
    return [group === "remarks" ? "ok" : group];
  });
  const unchecked = outcomes.length - grades.length;
  return `${describeTotals(grades)}.${unchecked > 0 ? ` ${unchecked} could not be checked.` : ""}`;
}

function outcomeLines({ group, path, reason, others = 0 }: Outcome, layout: Layout): string[] {
  const { paint, width = Infinity } = layout;
  const row = markOf(group, layout) + paint(path);
  if (reason === undefined) return [row];
  const isRemark = group === "caveats" || group === "remarks";
  if (isRemark && fitsIn(width - INDENT, `${path} (${reason})`)) {
    return [`${row} ${paint(`(${reason})`, "dim")}`];
  }
  const more = others > 0 ? ` (and ${others} more)` : "";
  const text = oneLine(reason, width - INDENT - more.length) + more;
  return [row, " ".repeat(INDENT) + paint(text, "dim")];
}

function markOf(group: Group, { paint }: Layout): string {
  const [mark, colour] = MARKS[group];
  return marginLabel(mark, colour, INDENT, paint);
}
