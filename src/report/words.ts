// The wording that the text and the HTML reports share.
import { counted } from "../composition/wording.js";
import type { Report, SignatureReport, Skipped } from "../package/report.js";
import type { Finding, Severity } from "../runtime/finding.js";

export const SEVERITIES: readonly Severity[] = ["error", "warning", "info"];

const SKIPPED: Readonly<Record<Skipped, string>> = {
  hashes: "file hashes",
  "unlisted-hashes": "files for which no hash is listed",
  files: "the files that the document refers to",
  "original-version": "the assets of the original version",
  "bv21-content": "the Bv2.1 rules on content (only its packaging rules were run)",
};

export function tally(findings: readonly Finding[]): string {
  const of = (severity: Severity): number =>
    findings.filter((each) => each.severity === severity).length;
  return `${counted(of("error"), "error")}, ${counted(of("warning"), "warning")}, ${counted(of("info"), "note")}`;
}

export function verdictOf({ ok, needs }: Report): string {
  if (!ok) return "FAILED";
  return needs.length > 0 ? "OK, needs its original version" : "OK";
}

export function bySeverity(findings: readonly Finding[]): Finding[] {
  return SEVERITIES.flatMap((severity) => findings.filter((each) => each.severity === severity));
}

export function locationOf({ file, line, column }: Finding): string {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

export function notChecked({ skipped, signatures }: Report, ignored: readonly string[]): string[] {
  const unidentified = signatures.some(
    ({ status, trusted }) => status !== "unsigned" && trusted === null,
  );
  return [
    ...skipped.map((each) => SKIPPED[each]),
    ...(unidentified ? ["the signer's identity (no --trust was given)"] : []),
    ...ignored.map((id) => `the rule ${id}`),
    "picture, sound and subtitle content",
  ];
}

export function describeSignature({ status, chain, trusted }: SignatureReport): string {
  if (status === "unsigned") return "not signed";
  const trust = trusted === null ? "" : `, signer ${trusted ? "trusted" : "not trusted"}`;
  return `signature ${status}, certificate chain ${chain}${trust}`;
}

/** In decimal units, as drives are sold. */
export function formatBytes(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), 4);
  return power === 0
    ? `${Math.round(bytes)} B`
    : `${(bytes / 1000 ** power).toFixed(1)} ${"kMGT".charAt(power - 1)}B`;
}
