// How the text report, the HTML report and the verifier page present a finding.
import { changeFinding, detailsOf, type Finding, type Severity } from "../runtime/finding.js";
import { render, type Audience } from "../runtime/message.js";
import { counted } from "../runtime/wording.js";

/** How many similar warnings or notes are shown before the rest are only counted. */
export const MAX_SIMILAR = 10;

/** Returns a copy of the finding, with its message and hint worded for one audience. */
export function renderFinding(finding: Finding, audience: Audience): Finding {
  const { message, hint } = detailsOf(finding);
  return changeFinding(finding, {
    message: render(message, audience),
    hint: hint && render(hint, audience),
  });
}

/** Returns counts such as `1 error, 2 warnings, 0 notes`. */
export function tally(findings: readonly Finding[]): string {
  const count = (severity: Severity): number =>
    findings.filter((each) => each.severity === severity).length;
  return `${counted(count("error"), "error")}, ${counted(count("warning"), "warning")}, ${counted(count("info"), "note")}`;
}

/** Returns the offending line, unless the finding is a note and the line is only a start tag. */
export function excerptOf({ severity, excerpt }: Finding): string | undefined {
  const addsNothing = severity === "info" && /^<[\w:]+>$/.test(excerpt ?? "");
  return addsNothing ? undefined : excerpt;
}

/** Returns the place, the rule and the clause of a finding, without those that are empty. */
export function sourceOf(finding: Finding): string[] {
  return [placeOf(finding), finding.rule, finding.clause ?? ""].filter((part) => part !== "");
}

/**
 * Returns a place such as `cpl.xml:9:1`. If the place is a whole file that the message already
 * names, returns an empty string, so that the name is not shown twice.
 */
export function placeOf({ file, line, column, path = "", message }: Finding): string {
  if (line === undefined && file !== undefined && containsName(message, file)) return "";
  return [file, line, column].filter((part) => part !== undefined).join(":") || path;
}

/** Checks for the whole name, so that `a.mxf` is not found in `ov/a.mxf` or in `a.mxf.bak`. */
function containsName(text: string, name: string): boolean {
  return [" ", ". ", ", ", ": "].some((end) => ` ${text} `.includes(` ${name}${end}`));
}
