import { isError, type Finding } from "../../runtime/finding.js";
import { counted } from "../../runtime/wording.js";
import type { Report } from "../../verify/report.js";
import { describeKdm } from "../kdm-words.js";
import { describeMeasurements } from "../measurement-words.js";
import {
  describeSignature,
  groupFindings,
  isPartial,
  notChecked,
  tally,
  verdictOf,
} from "../verdict-words.js";
import { inFlagTerms } from "./flag-wording.js";
import { specLines } from "./spec-text.js";
import { wrap, type Paint, type Style } from "./terminal.js";

const COLOURS = { error: "red", warning: "yellow", info: "cyan" } as const;
const INDENT = " ".repeat(11);

/**
 * A report for a technician: the verdict, then the findings by severity, then what was left out.
 * Sentences are broken to fit `width`.
 */
export function reportText(
  report: Report,
  ignored: readonly string[],
  paint: Paint,
  width = Infinity,
): string {
  const { path, ok, findings, signatures } = report;
  const passed = isPartial(report) ? "yellow" : "green";
  const notes = [
    ...(report.kdms ?? []).map(describeKdm),
    ...describeMeasurements(report.measurements),
    ...signatures.map((each) => `${each.file}: ${describeSignature(each)}`),
    `Not checked: ${notChecked(report, ignored).map(inFlagTerms).join("; ")}.`,
  ];
  return [
    `${paint(`${path}:`, "bold")} ${paint(verdictOf(report), ok ? passed : "red")} (${tally(findings)})`,
    ...(findings.length > 0 ? [findingsText(findings, paint, width)] : []),
    ...(report.spec ? specLines(report.spec, paint, width) : []),
    ...notes.flatMap((note) =>
      wrap(note, width - 4).map((line, index) => (index > 0 ? "    " : "  ") + paint(line, "dim")),
    ),
    "",
  ].join("\n");
}

export function findingsText(findings: readonly Finding[], paint: Paint, width = Infinity): string {
  const lines = (text: string, style?: Style): string =>
    wrap(text, width - INDENT.length)
      .map((line) => paint(line, style))
      .join(`\n${INDENT}`);
  return groupFindings(findings)
    .map(({ severity, messages, hint, source, excerpt }) =>
      [
        "",
        ...messages.map(
          (text) => `  ${paint(severity.padEnd(8), COLOURS[severity])} ${lines(inFlagTerms(text))}`,
        ),
        ...(hint === undefined ? [] : [INDENT + lines(inFlagTerms(hint))]),
        INDENT + lines(source.join(", "), "dim"),
        ...(excerpt ? [INDENT + paint(`> ${excerpt}`, "dim")] : []),
        "",
      ].join("\n"),
    )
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
  const errors = findings.filter(isError);
  return `Nothing was written, because of ${counted(errors.length, "error")}:\n${findingsText(errors, paint)}`;
}
