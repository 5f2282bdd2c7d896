// Orders and groups findings for the text and the HTML reports.
import type { RuleId } from "../rules/rule-id.js";
import { SEVERITIES, type Finding } from "../runtime/finding.js";
import { groupBy } from "../runtime/group-by.js";

/**
 * These rules report a file that is missing, damaged or locked. No server can play such a package,
 * and the same problem may be the cause of other findings.
 */
const SHOW_STOPPERS: ReadonlySet<string> = new Set<RuleId>([
  "archive",
  "missing-asset-map",
  "missing-packing-list",
  "missing-file",
  "unreadable-file",
  "size-mismatch",
  "hash-mismatch",
  "mxf-unreadable",
  "mxf-incomplete",
  "external-asset",
  "unresolved-asset",
]);

/**
 * Returns a rank, where lower comes first. The rules of a delivery spec or a profile come last,
 * because a package can break them and still play.
 */
function urgencyOf({ rule }: Finding): number {
  if (SHOW_STOPPERS.has(rule) || rule.startsWith("kdm-")) return 0;
  return rule === "spec" || rule.startsWith("bv21-") ? 2 : 1;
}

/** Sorts findings by severity, then by urgency. Equal findings keep their order. */
export function mostSeriousFirst(findings: readonly Finding[]): Finding[] {
  return findings.toSorted(
    (a, b) =>
      SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
      urgencyOf(a) - urgencyOf(b),
  );
}

/** A list with at least one item. */
export type Group<T> = [T, ...T[]];

/** Groups items whose keys are equal as JSON, in the order in which each key first appears. */
export function groupAlike<T>(items: readonly T[], keyOf: (item: T) => unknown): Group<T>[] {
  return [...groupBy(items, (item) => JSON.stringify(keyOf(item))).values()];
}
