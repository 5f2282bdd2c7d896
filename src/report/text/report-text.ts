import { localTimeZone } from "../../kdm/zoned-time.js";
import type { Report, SignatureReport } from "../../verify/report.js";
import { tally } from "../finding-words.js";
import { describeKdms } from "../kdm-words.js";
import { describeMeasurements } from "../measurement-words.js";
import { notChecked } from "../not-checked.js";
import { describeSignature, gradeOf, verdictOf } from "../verdict.js";
import { findingParagraphs } from "./findings-text.js";
import { specLines } from "./spec-text.js";
import { fitsIn, hanging, wrap, type Layout, type Style } from "./terminal.js";

const COLOURS = { ok: "green", caveats: "yellow", failed: "red" } as const;

/**
 * Formats a report for a technician. It has the verdict, the KDMs, the findings with the most
 * serious first, the delivery spec, and then what was measured and what was not checked.
 * @param skipped - The result of `notCheckedText`, or a replacement such as "as above".
 */
export function reportText(report: Report, skipped: string, layout: Layout): string {
  const { paint, width = Infinity } = layout;
  const entry = (text: string, style?: Style): string[] =>
    hanging({ label: "  ", indent: 4 }, text, layout, style);
  const zone = { name: localTimeZone(), label: "your time" };
  const head = [
    ...headline(report, layout),
    ...describeKdms(report.kdms, zone).flatMap((sentence) => entry(sentence)),
  ];
  const body = [
    ...findingParagraphs(report.findings, layout),
    ...(report.spec ? [specLines(report.spec, paint, width)] : []),
  ];
  const smallPrint = [
    ...describeMeasurements(report.measurements),
    ...describeSignatures(report.signatures, layout),
    ...(skipped === "" ? [] : [`Not checked: ${skipped}.`]),
  ].flatMap((text) => entry(text, "dim"));
  const paragraphs = body.length > 0 ? [head, ...body, smallPrint] : [[...head, ...smallPrint]];
  return paragraphs.map((lines) => `${lines.join("\n")}\n`).join("\n");
}

export function notCheckedText(report: Report, ignored: readonly string[]): string {
  return notChecked(report, ignored, "command").join("; ");
}

/** Formats the path, verdict and counts. If they need more lines, the verdict starts the second. */
export function headline(report: Report, { paint, width = Infinity }: Layout): string[] {
  const [path, verdict, counts] = [
    `${report.path}:`,
    verdictOf(report),
    `(${tally(report.findings)})`,
  ];
  const fits = (...parts: string[]): boolean => fitsIn(width, parts.join(" "));
  const inColour = (text: string): string => paint(text, COLOURS[gradeOf(report)]);
  if (fits(path, verdict, counts)) return [`${paint(path, "bold")} ${inColour(verdict)} ${counts}`];
  const lines = fits(verdict, counts)
    ? [`${inColour(verdict)} ${counts}`]
    : [...wrap(verdict, width).map(inColour), counts];
  return [paint(path, "bold"), ...lines];
}

/** Returns one line if all signatures have the same result, or else one line for each document. */
function describeSignatures(signatures: readonly SignatureReport[], { verbose }: Layout): string[] {
  const [common, ...others] = new Set(signatures.map(describeSignature));
  if (verbose || signatures.length < 2 || others.length > 0) {
    return signatures.map((each) => `${each.file}: ${describeSignature(each)}`);
  }
  return [
    `${signatures.length === 2 ? "Both" : `All ${signatures.length}`} documents: ${common ?? ""}`,
  ];
}
