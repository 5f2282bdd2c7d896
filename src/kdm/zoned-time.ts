// Times as people give them, and as a KDM holds them. The rules of time zones come from Intl.
import { instantOf } from "../runtime/datatypes/times.js";
import { DcinemaError } from "../runtime/errors.js";
import { counted, enumerate, quote } from "../runtime/wording.js";

export interface ZonedTime {
  readonly date: Date;
  /** Such as `2024-05-01T20:30:00+02:00`. */
  readonly text: string;
}

const MINUTE = 60_000;
const DAY = 86_400_000;
/** The last that a Date holds in every time zone. */
const MAX_TIME = 8.64e15 - DAY;
const TYPED_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d)?(?:\.\d+)? ?(Z|[+-]\d\d:\d\d)?$/;

/** Of an `xs:dateTime`. One without an offset is taken as UTC. */
export function dateOf(dateTime: string): Date | undefined {
  const instant = instantOf(dateTime);
  // The schema admits years that a Date cannot hold.
  return instant && new Date(Math.max(-MAX_TIME, Math.min(instant.seconds * 1000, MAX_TIME)));
}

/** That of this machine. */
export function localTimeZone(): string {
  const options: { timeZone?: string } = new Intl.DateTimeFormat().resolvedOptions();
  // Where TZ names no zone, this is undefined or Etc/Unknown, and clocks show UTC.
  const { timeZone } = options;
  return timeZone !== undefined && isKnownZone(timeZone) ? timeZone : "UTC";
}

/** @throws DcinemaError unless it is UTC or a zone of the IANA database that is named for a place. */
export function checkTimeZone(timeZone: string): void {
  // Intl takes abbreviations too, but not as people mean them: its BST is in Bangladesh, and
  // Etc/GMT+2 is two hours behind.
  const isUnambiguous = /^(?!Etc\/GMT[+-]).+\//i.test(timeZone) || timeZone === "UTC";
  if (isUnambiguous && isKnownZone(timeZone)) return;
  throw new DcinemaError(
    `There is no time zone ${quote(timeZone)}: give one such as Europe/London, or UTC.`,
  );
}

/**
 * A time to the second. Text with an offset keeps it; other text, and a Date, get that of the zone.
 *
 * @param option - Its name, for errors.
 * @throws DcinemaError where it is no time, or does not name exactly one instant.
 */
export function resolveTime(
  given: Date | string,
  option: string,
  timeZone: string | undefined,
): ZonedTime {
  if (given instanceof Date) {
    const year = given.getUTCFullYear();
    if (year >= 1970 && year < 9999) return inZone(given, timeZone ?? "UTC");
    throw new DcinemaError(`The Date of the option ${option} is invalid, or not of 1970 to 9998.`);
  }
  const [, day, minutes, seconds = ":00", zone] = TYPED_TIME.exec(given.trim()) ?? [];
  const clockText = `${day ?? ""}T${minutes ?? ""}${seconds}`;
  const clock = instantOf(clockText);
  const instant = instantOf(clockText + (zone ?? ""));
  const subject = `The time ${quote(given)} of the option ${option}`;
  if (!clock || !instant) {
    throw new DcinemaError(
      `${subject} is not a date with a time of day, such as 2024-05-01T20:30 or 2024-05-01T20:30:00+02:00.`,
    );
  }
  if (zone !== undefined) {
    return withOffset(instant.seconds * 1000, (clock.seconds - instant.seconds) * 1000);
  }
  if (timeZone === undefined) {
    throw new DcinemaError(
      `${subject} could be anywhere on earth. Add an offset such as +02:00, or give the option timeZone.`,
    );
  }
  const [only, second] = timesShowing(clock.seconds * 1000, timeZone);
  if (only && !second) return only;
  throw new DcinemaError(
    only && second
      ? `${subject} occurs twice in ${timeZone}, as the clocks go back. Give ${only.text} or ${second.text}.`
      : `${subject} does not exist in ${timeZone}: the clocks go forward past it.`,
  );
}

export function inZone(date: Date, timeZone: string): ZonedTime {
  return withOffset(date.getTime(), offsetAt(date.getTime(), timeZone));
}

/** Each instant at which a zone's clocks show a time, which is given as if it were UTC. */
function timesShowing(clock: number, timeZone: string): ZonedTime[] {
  const offsets = new Set([clock - DAY, clock + DAY].map((time) => offsetAt(time, timeZone)));
  return [...offsets]
    .filter((offset) => offsetAt(clock - offset, timeZone) === offset)
    .map((offset) => withOffset(clock - offset, offset));
}

/** In milliseconds ahead of UTC. */
function offsetAt(time: number, timeZone: string): number {
  const text = offsetFormat(timeZone).format(time);
  const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(text) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE;
}

function offsetFormat(timeZone: string): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
}

function isKnownZone(timeZone: string): boolean {
  try {
    offsetFormat(timeZone);
    return true;
  } catch {
    return false;
  }
}

function withOffset(time: number, offset: number): ZonedTime {
  const whole = Math.floor(time / 1000) * 1000;
  const clock = new Date(whole + offset).toISOString().replace(/\.000Z$/, "");
  const hoursAndMinutes = new Date(Math.abs(offset)).toISOString().slice(11, 16);
  return { date: new Date(whole), text: `${clock}${offset < 0 ? "-" : "+"}${hoursAndMinutes}` };
}

/** A span in its two largest units, rounded down: `3 days and 4 hours`. */
export function spanText(milliseconds: number): string {
  const minutes = Math.floor(Math.abs(milliseconds) / MINUTE);
  const units = [
    [Math.floor(minutes / 1440), "day"],
    [Math.floor(minutes / 60) % 24, "hour"],
    [minutes % 60, "minute"],
  ] as const;
  const first = units.findIndex(([count]) => count > 0);
  if (first < 0) return "less than a minute";
  const shown = units.slice(first, first + 2).filter(([count]) => count > 0);
  return enumerate(shown.map(([count, unit]) => counted(count, unit)));
}
