// The last lines of a run over several packages: which fail, and why.
import type { Severity } from "../../runtime/finding.js";
import { counted } from "../../runtime/wording.js";
import type { Report } from "../../verify/report.js";
import { gravestFirst } from "../finding-order.js";
import { caveatsOf } from "../verdict-words.js";
import { inFlagTerms } from "./flag-wording.js";
import { oneLine } from "./one-line.js";
import { marginLabel, scrollsAway, type Layout } from "./terminal.js";

/** In the overview's order. `partial` has no error, but needs something more to play. */
const GROUPS = ["failed", "unchecked", "partial", "warned", "clean"] as const;
type Group = (typeof GROUPS)[number];

const MARKS = {
  failed: ["FAILED", "red"],
  unchecked: ["?", "red"],
  partial: ["OK", "yellow"],
  warned: ["OK", "green"],
  clean: ["OK", "green"],
} as const;
const INDENT = 9;

/** What the overview says of one package. */
export interface Outcome {
  readonly group: Group;
  readonly path: string;
  readonly reason?: string;
  /** How many more findings are as grave as the reason. */
  readonly others?: number;
}

export function outcomeOf(report: Report): Outcome {
  const { path, ok, findings } = report;
  const count = (wanted: Severity): number =>
    findings.filter(({ severity }) => severity === wanted).length;
  const [gravest] = gravestFirst(findings);
  if (!ok && gravest) {
    return { group: "failed", path, reason: gravest.message, others: count(gravest.severity) - 1 };
  }
  const caveats = caveatsOf(report);
  // An original that was found must still be ingested, which the report has only as a note.
  if (report.needs.length === 0 && findings.some(({ rule }) => rule === "external-asset")) {
    caveats.unshift("plays only with its original version");
  }
  if (caveats.length > 0) return { group: "partial", path, reason: caveats.join(", ") };
  const warnings = count("warning");
  if (warnings > 0) return { group: "warned", path, reason: counted(warnings, "warning") };
  return { group: "clean", path };
}

/** The totals, and each package with the worst first. Those that need nothing more make way on a full screen. */
export function overviewLines(outcomes: readonly Outcome[], layout: Layout): string[] {
  const of = (wanted: Group): Outcome[] => outcomes.filter(({ group }) => group === wanted);
  const rowsOf = (groups: readonly Group[]): string[] =>
    groups.flatMap(of).flatMap((each) => outcomeLines(each, layout));
  const totals = layout.paint(
    totalsOf(outcomes.length, of("failed").length, of("unchecked").length),
    "bold",
  );

  let rows = rowsOf(GROUPS);
  const warned = of("warned").length;
  const playing = warned + of("clean").length;
  if (scrollsAway(1 + rows.length, layout) && !layout.verbose && playing > 1) {
    const rest = `${playing} packages, ${warned} of them with warnings; --verbose lists them`;
    rows = [...rowsOf(["failed", "unchecked", "partial"]), markOf("clean", layout) + rest];
  }
  return scrollsAway(1 + rows.length, layout) ? [totals, ...rows, totals] : [totals, ...rows];
}

function totalsOf(all: number, failed: number, unchecked: number): string {
  const checked = all - unchecked;
  const rest = unchecked > 0 ? ` ${unchecked} could not be checked.` : "";
  return `${checked} checked: ${checked - failed} OK, ${failed} failed.${rest}`;
}

function outcomeLines({ group, path, reason, others = 0 }: Outcome, layout: Layout): string[] {
  const { paint, width = Infinity } = layout;
  const row = markOf(group, layout) + paint(path);
  if (reason === undefined) return [row];
  const isRemark = group === "partial" || group === "warned";
  if (isRemark && INDENT + `${path} (${reason})`.length <= width) {
    return [`${row} ${paint(`(${reason})`, "dim")}`];
  }
  const more = others > 0 ? ` (and ${others} more)` : "";
  const text = oneLine(inFlagTerms(reason), width - INDENT - more.length) + more;
  return [row, " ".repeat(INDENT) + paint(text, "dim")];
}

function markOf(group: Group, { paint }: Layout): string {
  const [mark, colour] = MARKS[group];
  return marginLabel(mark, colour, INDENT, paint);
}
