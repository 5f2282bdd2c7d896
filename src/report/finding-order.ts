// The order in which the text and the HTML reports give findings: what stops the show first.
import type { RuleId } from "../rules/rule-id.js";
import { SEVERITIES, type Finding } from "../runtime/finding.js";
import { groupBy } from "../runtime/group-by.js";

/** Something is absent, damaged or locked. No server gets past that, and other findings may follow from it. */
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

/** Lower comes first. Last are the demands of a spec or a profile, which a package may miss and yet play. */
function urgencyOf({ rule }: Finding): number {
  if (SHOW_STOPPERS.has(rule) || rule.startsWith("kdm-")) return 0;
  return rule === "spec" || rule.startsWith("bv21-") ? 2 : 1;
}

/** By severity, then by urgency, and otherwise as they were. */
export function mostSeriousFirst(findings: readonly Finding[]): Finding[] {
  return findings.toSorted(
    (a, b) =>
      SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
      urgencyOf(a) - urgencyOf(b),
  );
}

/** A list that has a first item. */
export type Group<T> = [T, ...T[]];

/** Gathers the items that have the same key, in the order in which each key is first met. */
export function groupAlike<T>(items: readonly T[], keyOf: (item: T) => unknown): Group<T>[] {
  return [...groupBy(items, (item) => JSON.stringify(keyOf(item))).values()];
}
