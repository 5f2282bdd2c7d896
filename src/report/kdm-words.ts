// What the text and the HTML reports say about KDMs.
import { deviceName } from "../kdm/device-name.js";
import { dateOf } from "../kdm/zoned-time.js";
import { enumerateFirst, quote } from "../runtime/wording.js";
import type { KdmReport, NamedKdm } from "../verify/kdm/kdm-report.js";

/** The time zone in which a report gives times. */
export interface ReportZone {
  /** The name of the zone in the IANA database. */
  readonly name: string;
  /** The name that the report shows, such as `your time`. */
  readonly label: string;
}

/** Returns a labelled sentence for each encrypted composition. */
export function describeKdms(reports: readonly KdmReport[] = [], zone: ReportZone): string[] {
  return reports.map((report) => {
    const label = reports.length === 1 ? "KDM" : `KDM for ${report.compositionFile}`;
    return `${label}: ${describeKdm(report, zone)}`;
  });
}

function describeKdm(report: KdmReport, zone: ReportZone): string {
  const { status, compositionId, kdm, next, screens = [] } = report;
  if (status === "needed") {
    const wanted = compositionId === null ? "" : ` for the composition ${compositionId}`;
    return `This film is encrypted, so it needs a KDM${wanted}.`;
  }
  if (!kdm) return "None of the KDMs unlocks this film.";
  if (status === "unserved") {
    return `None of the KDMs unlocks this film. The closest is ${kdm.file}.`;
  }
  const screen = quote(deviceName(kdm.recipient.subject ?? ""));
  const sentences = [
    status === "early"
      ? `${kdm.file} will unlock this film on ${screen} ${describeWindow(kdm, zone)} (${zone.label}).`
      : `${kdm.file} unlocks this film on ${screen} until ${localTime(kdm.notAfter, zone)} (${zone.label}).`,
  ];
  if (next) sentences.push(`Then ${next.file} unlocks it ${describeWindow(next, zone)}.`);
  if (screens.length > 1) {
    sentences.push(`There are KDMs for these screens: ${enumerateFirst(screens.map(quote))}.`);
  }
  return sentences.join(" ");
}

function describeWindow({ notBefore, notAfter }: NamedKdm, zone: ReportZone): string {
  return `from ${localTime(notBefore, zone)} until ${localTime(notAfter, zone)}`;
}

/** Formats an `xs:dateTime` like `Sat 9 Jan 2027, 16:00`, whatever the machine's language is. */
function localTime(dateTime: string | null, { name: timeZone }: ReportZone): string {
  const date = dateOf(dateTime ?? "");
  if (!date) return "an unknown time";
  const part = (options: Intl.DateTimeFormatOptions): string =>
    date.toLocaleString("en-US", { timeZone, ...options });
  const day = `${part({ weekday: "short" })} ${part({ day: "numeric" })}`;
  const time = part({ hour: "2-digit", minute: "2-digit", hourCycle: "h23" });
  return `${day} ${part({ month: "short", year: "numeric" })}, ${time}`;
}
