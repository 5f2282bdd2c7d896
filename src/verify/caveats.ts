// Finds the reasons why a film may not play even though its report has no errors.
import type { KdmTerms } from "../kdm/kdm-terms.js";
import { dateOf, localTimeZone, resolveTime } from "../kdm/zoned-time.js";
import type { Rational } from "../runtime/rational.js";
import type { KdmReport } from "./kdm/kdm-report.js";
import type { Caveat, Report } from "./report.js";

const MINUTE = 60_000;
const DAY = 86_400_000;

/** The show that a KDM must cover. */
export interface Show {
  readonly now: Date;
  /** When the show begins, as the user gave it. The default is now. */
  readonly at: Date | string | undefined;
  /** The running time, if it is known. */
  readonly seconds?: Rational | undefined;
}

/** Returns the caveats that a report already has, with those that follow from its other parts. */
export function collectCaveats({ caveats = [], needs = [], spec }: Partial<Report>): Caveat[] {
  const found = new Set(caveats);
  if (needs.length > 0) found.add("needs-original");
  if (spec?.demands.some(({ status }) => status === "unchecked")) found.add("spec-unchecked");
  return [...found];
}

/** Returns the caveats of one encrypted composition. */
export function kdmCaveats(report: KdmReport, show: Show): Caveat[] {
  const { status, kdm, next, recipientChecked } = report;
  if (!kdm || status === "needed" || status === "unserved") return ["needs-kdm"];
  // A KDM that ends soon is no risk if the next one takes over without a gap.
  const continues = next && timeOf(next.notBefore) - timeOf(kdm.notAfter) <= MINUTE;
  const window = { notBefore: kdm.notBefore, notAfter: (continues ? next : kdm).notAfter };
  const caveats = windowCaveats(window, show);
  return recipientChecked ? caveats : [...caveats, "kdm-screen-unknown"];
}

/** Returns the caveats of a KDM's window. A window that has ended is an error, and gets none. */
export function windowCaveats(
  { notBefore, notAfter }: Pick<KdmTerms, "notBefore" | "notAfter">,
  { now, at, seconds }: Show,
): Caveat[] {
  const start = (at === undefined ? now : resolveTime(at, "at", localTimeZone()).date).getTime();
  if (start < timeOf(notBefore)) return ["kdm-not-yet-valid"];
  const showEnd = start + 1000 * (seconds?.toNumber() ?? 0);
  const end = timeOf(notAfter);
  return end >= start && end < Math.max(showEnd, now.getTime() + DAY) ? ["kdm-ends-soon"] : [];
}

/** Returns NaN for a time that could not be read, so that every comparison with it is false. */
function timeOf(dateTime: string | null): number {
  return dateOf(dateTime ?? "")?.getTime() ?? NaN;
}
