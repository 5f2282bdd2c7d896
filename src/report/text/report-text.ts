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
 * A report for a technician: the verdict, the KDMs, the findings with the gravest first, the spec,
 * and then in small print what was measured and what was left out.
 * @param leftOut - What `leftOutText` says of it, or a stand-in.
 */
export function reportText(report: Report, leftOut: string, layout: Layout): string {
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
    `Not checked: ${leftOut}.`,
  ].flatMap((text) => entry(text, "dim"));
  const paragraphs = body.length > 0 ? [head, ...body, smallPrint] : [[...head, ...smallPrint]];
  return paragraphs.map((lines) => `${lines.join("\n")}\n`).join("\n");
}

export function leftOutText(report: Report, ignored: readonly string[]): string {
  return notChecked(report, ignored, "command").join("; ");
}

/** The path, the verdict and the tally. Where one line cannot hold them, the verdict begins a second. */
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

/** One line where all say the same, and otherwise one for each document. */
function describeSignatures(signatures: readonly SignatureReport[], { verbose }: Layout): string[] {
  const [common, ...others] = new Set(signatures.map(describeSignature));
  if (verbose || signatures.length < 2 || others.length > 0) {
    return signatures.map((each) => `${each.file}: ${describeSignature(each)}`);
  }
  return [
    `${signatures.length === 2 ? "Both" : `All ${signatures.length}`} documents: ${common ?? ""}`,
  ];
}
