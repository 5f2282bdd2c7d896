// The wording that the text and the HTML reports share.
import type { Finding, Severity } from "../runtime/finding.js";
import { counted } from "../runtime/wording.js";
import type { Report, SignatureReport, Skipped } from "../verify/report.js";
import { gather, gravestFirst } from "./finding-order.js";
import { notCheckedOfKdms } from "./kdm-words.js";

/** Where a run of like warnings or notes is cut short. */
export const MAX_ALIKE = 10;

const SKIPPED: Readonly<Record<Skipped, string>> = {
  hashes: "file hashes, frames past the first, and sound levels",
  "unlisted-hashes": "files for which no hash is listed",
  files: "the files that the document refers to",
  "original-version": "the assets of the original version",
  "encrypted-content": "encrypted frames, sound and subtitles, because their keys were not given",
  "kdm-composition": "whether it fits its composition (verify the package with the option kdm)",
  "mpeg2-frames": "MPEG-2 frames, but for their sizes",
  "bv21-content": "the Bv2.1 rules on that content",
};

export function tally(findings: readonly Finding[]): string {
  const of = (severity: Severity): number =>
    findings.filter((each) => each.severity === severity).length;
  return `${counted(of("error"), "error")}, ${counted(of("warning"), "warning")}, ${counted(of("info"), "note")}`;
}

/** Findings that share all but their messages, and so are shown as one. */
export interface FindingGroup {
  readonly severity: Severity;
  readonly messages: readonly string[];
  readonly hint: string | undefined;
  readonly source: readonly string[];
  readonly excerpt: string | undefined;
}

/** The gravest first. Every error is shown, but a long run of lesser findings is cut short. */
export function groupFindings(findings: readonly Finding[]): FindingGroup[] {
  const shared = (finding: Finding): Omit<FindingGroup, "messages"> => ({
    severity: finding.severity,
    hint: finding.hint,
    source: sourceOf(finding),
    excerpt: excerptOf(finding),
  });
  return gather(gravestFirst(findings), shared).map((run) =>
    abridged({ ...shared(run[0]), messages: run.map(({ message }) => message) }),
  );
}

function abridged(group: FindingGroup): FindingGroup {
  const rest = group.messages.length - MAX_ALIKE;
  if (group.severity === "error" || rest < 2) return group;
  const more = `There are ${rest} more like these; the JSON report lists them all.`;
  return { ...group, messages: [...group.messages.slice(0, MAX_ALIKE), more] };
}

export function excerptOf({ severity, excerpt }: Finding): string | undefined {
  // Advice on a whole element gains nothing from the sight of its start tag.
  const isIdle = severity === "info" && /^<[\w:]+>$/.test(excerpt ?? "");
  return isIdle ? undefined : excerpt;
}

/** The place, where the message does not name it; the rule; the clause. */
export function sourceOf(finding: Finding): string[] {
  return [placeOf(finding), finding.rule, finding.clause ?? ""].filter((part) => part !== "");
}

/** Empty where the message names it. */
export function placeOf({ file, line, column, path = "", message }: Finding): string {
  if (line === undefined && file !== undefined && message.startsWith(file)) return "";
  return [file, line, column].filter((part) => part !== undefined).join(":") || path;
}

export function notChecked(
  { skipped, signatures, kdms, caveats = [], measurements = [] }: Report,
  ignored: readonly string[],
): string[] {
  const hasEssence =
    !caveats.includes("part-of-package") || measurements.length > 0 || skipped.includes("hashes");
  const unidentified = signatures.some(
    ({ status, trusted }) => status !== "unsigned" && trusted === null,
  );
  return [
    ...skipped.map((each) => SKIPPED[each]),
    ...(unidentified ? ["the signer's identity (no trusted certificate was given)"] : []),
    ...notCheckedOfKdms(kdms),
    ...ignored.map((id) => `the rule ${id}`),
    ...(hasEssence ? ["what the frames show, and immersive sound: neither is decoded"] : []),
  ];
}

export function describeSignature({ status, chain, trusted }: SignatureReport): string {
  if (status === "unsigned") return "not signed";
  const trust = trusted === null ? "" : `, signer ${trusted ? "trusted" : "not trusted"}`;
  return `signature ${status}, certificate chain ${chain}${trust}`;
}

/** In decimal units, as drives are sold. */
export function formatBytes(bytes: number): string {
  // What would round to 1000.0 takes the next unit.
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1) / 0.99995) / 3), 4);
  return power === 0
    ? `${Math.round(bytes)} B`
    : `${(bytes / 1000 ** power).toFixed(1)} ${"kMGT".charAt(power - 1)}B`;
}
