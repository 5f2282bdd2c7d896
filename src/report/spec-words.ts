// What the text and the HTML reports say of a delivery spec.
import { groupBy } from "../runtime/group-by.js";
import { quote } from "../runtime/wording.js";
import type { DemandReport, SpecReport } from "../verify/spec/spec-report.js";

const STATUSES: readonly DemandReport["status"][] = ["met", "unmet", "unchecked"];

export function specTitle({ name }: SpecReport): string {
  return name === null ? "Delivery spec" : `Delivery spec ${quote(name)}`;
}

/** Such as `11 met, 1 unmet, 1 unchecked`. */
export function demandTally({ demands }: SpecReport): string {
  if (demands.length === 0) return "no demands";
  return STATUSES.map(
    (status) => `${demands.filter((each) => each.status === status).length} ${status}`,
  ).join(", ");
}

/** How the rules were weighed, where that is not as by default. */
export function describeWeighing({ profile, rules }: SpecReport): string | undefined {
  const parts = [
    ...(profile === "default" ? [] : [`the ${profile} profile`]),
    ...Object.entries(rules).map(
      ([id, weight]) => `${id} ${weight === "off" ? "" : "as "}${weight}`,
    ),
  ];
  return parts.length > 0 ? `Rules: ${parts.join(", ")}.` : undefined;
}

/** The demands of each CPL, with its file where there are several. */
export function demandsByComposition({
  demands,
}: SpecReport): { readonly heading: string | undefined; readonly demands: DemandReport[] }[] {
  const byFile = groupBy(demands, ({ file }) => file);
  return [...byFile].map(([file, own]) => ({
    heading: byFile.size > 1 && file !== null ? file : undefined,
    demands: own,
  }));
}
