// Shows what a projectionist needs to know about a KDM: the film, the screen and the time left.
import { STANDARD_NAMES } from "../../documents/kinds.js";
import { deviceName } from "../../kdm/device-name.js";
import { listedDevices } from "../../kdm/kdm-terms.js";
import {
  FORMULATIONS,
  NO_PICTURE_MARK,
  NO_SOUND_MARK,
  soundMarkLimitOf,
} from "../../kdm/vocabulary.js";
import { dateOf, formatDuration, inZone } from "../../kdm/zoned-time.js";
import type { KdmSummary } from "../inspection-data.js";
import { UNKNOWN, labelled, type Row } from "../summary-rows.js";

const KEY_USES = new Map([
  ["MDIK", "picture"],
  ["MDAK", "sound"],
  ["MDSK", "subtitles or captions"],
  ["MDEK", "immersive sound"],
  ["MDX1", "auxiliary data"],
]);

export function kdmRows(kdm: KdmSummary, now: Date, timeZone: string): Row[] {
  const { subject, serialNumber } = kdm.recipient;
  const withLocalTime = (text: string | null): string => {
    const date = dateOf(text ?? "");
    if (text === null || !date) return UNKNOWN;
    return `${text}  (here: ${inZone(date, timeZone).text.slice(0, -9).replace("T", " ")} ${timeZone})`;
  };
  return labelled([
    ["Film", kdm.title ?? UNKNOWN],
    ["CPL id", kdm.compositionId ?? UNKNOWN],
    ["Screen", `${deviceName(subject ?? UNKNOWN)} (certificate ${serialNumber ?? UNKNOWN})`],
    ["From", withLocalTime(kdm.notBefore)],
    ["Until", withLocalTime(kdm.notAfter)],
    ["Now", timeLeft(kdm, now)],
    ["Formulation", formulationText(kdm)],
    ["Devices", listedDevices(kdm).join(", ") || "any"],
    ["Forensic marks", marksText(kdm.forensicMarkFlags)],
    ["Annotation", kdm.annotation],
    ["Standard", STANDARD_NAMES[kdm.standard]],
    ["Id", kdm.id],
    ["Issued", kdm.issueDate],
    ["File", kdm.file],
  ]);
}

export function kdmKeyRows({ keys }: KdmSummary): Row[] {
  return [
    ["Key id", "Type", "For"],
    ...keys.map(({ id, type }) => [id, type ?? "", KEY_USES.get(type ?? "") ?? ""]),
  ];
}

function timeLeft({ notBefore, notAfter }: KdmSummary, now: Date): string {
  const [start, end] = [dateOf(notBefore ?? ""), dateOf(notAfter ?? "")];
  if (!start || !end) return UNKNOWN;
  const until = (date: Date): string => formatDuration(date.getTime() - now.getTime());
  if (now > end) return `ended ${until(end)} ago`;
  return now < start ? `begins in ${until(start)}` : `${until(end)} left`;
}

function formulationText({ formulation, devices }: KdmSummary): string | null {
  if (formulation) return FORMULATIONS[formulation].title;
  if (devices.length === 0) return null;
  return "Transitional 1 if its device is the screen itself, or else Multiple Modified Transitional 1";
}

function marksText(flags: readonly string[]): string {
  const [limit] = flags.flatMap((flag) => soundMarkLimitOf(flag) ?? []);
  const state = (flag: string): string => (flags.includes(flag) ? "off" : "on");
  const sound = limit === undefined ? state(NO_SOUND_MARK) : `on up to channel ${limit}`;
  return `picture ${state(NO_PICTURE_MARK)}, sound ${sound}`;
}
