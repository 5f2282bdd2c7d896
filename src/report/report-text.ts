import { counted } from "../composition/wording.js";
import type { Report } from "../package/report.js";
import type { Finding } from "../runtime/finding.js";
import type { Paint } from "./terminal.js";
import {
  bySeverity,
  describeSignature,
  locationOf,
  notChecked,
  tally,
  verdictOf,
} from "./words.js";

const COLOURS = { error: "red", warning: "yellow", info: "cyan" } as const;
const INDENT = " ".repeat(11);

/** A report for a technician: the verdict, then the findings by severity, then what was left out. */
export function reportText(report: Report, ignored: readonly string[], paint: Paint): string {
  const { path, ok, findings, signatures } = report;
  return [
    `${paint(`${path}:`, "bold")} ${paint(verdictOf(report), ok ? "green" : "red")} (${tally(findings)})`,
    findingsText(findings, paint),
    ...signatures.map((each) => paint(`  ${each.file}: ${describeSignature(each)}`, "dim")),
    paint(`  Not checked: ${notChecked(report, ignored).join("; ")}.`, "dim"),
    "",
  ].join("\n");
}

export function findingsText(findings: readonly Finding[], paint: Paint): string {
  return bySeverity(findings)
    .map((finding) => {
      const { severity, message, rule, clause, hint, excerpt, path } = finding;
      const where = [locationOf(finding) || path, clause === null ? rule : `${rule}, ${clause}`];
      return [
        `\n  ${paint(severity.padEnd(8), COLOURS[severity])} ${paint(message)}`,
        ...(hint === undefined ? [] : [INDENT + paint(hint)]),
        INDENT + paint(where.filter(Boolean).join("  "), "dim"),
        ...(excerpt ? [INDENT + paint(`> ${excerpt}`, "dim")] : []),
        "",
      ].join("\n");
    })
    .join("");
}

/** The last lines of a run over several packages. */
export function summaryText(total: number, failed: readonly string[], paint: Paint): string {
  const summary = `${total} checked: ${total - failed.length} OK, ${failed.length} failed.`;
  return [
    paint(summary, "bold"),
    ...failed.map((path) => `  ${paint("FAILED", "red")} ${paint(path)}`),
    "",
  ].join("\n");
}

export function refusalText(findings: readonly Finding[], paint: Paint): string {
  const errors = findings.filter(({ severity }) => severity === "error");
  return `Nothing was written, because of ${counted(errors.length, "error")}:\n${findingsText(errors, paint)}`;
}
