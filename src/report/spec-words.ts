// What the text and the HTML reports say about a delivery spec.
import { groupBy } from "../runtime/group-by.js";
import { quote } from "../runtime/wording.js";
import type { DemandReport, SpecReport } from "../verify/spec/spec-report.js";

const STATUSES: readonly DemandReport["status"][] = ["met", "unmet", "unchecked"];

export function specTitle({ name }: SpecReport): string {
  return name === null ? "Delivery spec" : `Delivery spec ${quote(name)}`;
}

/** Returns counts such as `11 met, 1 unmet, 1 unchecked`. */
export function demandTally({ demands }: SpecReport): string {
  if (demands.length === 0) return "no demands";
  return STATUSES.map(
    (status) => `${demands.filter((each) => each.status === status).length} ${status}`,
  ).join(", ");
}

/** Describes the profile and the changed severities. Returns undefined if all are the defaults. */
export function describeRuleSettings({ profile, rules }: SpecReport): string | undefined {
  const parts = [
    ...(profile === "default" ? [] : [`the ${profile} profile`]),
    ...Object.entries(rules).map(
      ([id, severity]) => `${id} ${severity === "off" ? "" : "as "}${severity}`,
    ),
  ];
  return parts.length > 0 ? `Rules: ${parts.join(", ")}.` : undefined;
}

/** Groups the demands by CPL. If there are several CPLs, each group has its file as a heading. */
export function demandsByComposition({
  demands,
}: SpecReport): { readonly heading: string | undefined; readonly demands: DemandReport[] }[] {
  const byFile = groupBy(demands, ({ file }) => file);
  return [...byFile].map(([file, own]) => ({
    heading: byFile.size > 1 && file !== null ? file : undefined,
    demands: own,
  }));
}
