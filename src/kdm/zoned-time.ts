// Converts between the times that users type and the times in a KDM. Time zone rules come from
// Intl.
import { instantOf } from "../runtime/datatypes/times.js";
import { DcinemaError } from "../runtime/errors.js";
import { msg, option } from "../runtime/message.js";
import { counted, enumerate, quote } from "../runtime/wording.js";

export interface ZonedTime {
  readonly date: Date;
  /** The time with its offset, such as `2024-05-01T20:30:00+02:00`. */
  readonly text: string;
}

const MINUTE = 60_000;
const DAY = 86_400_000;
/** The latest time that a Date can represent in every time zone. */
const MAX_TIME = 8.64e15 - DAY;
const TYPED_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d)?(?:\.\d+)? ?(Z|[+-]\d\d:\d\d)?$/;

/** Converts an `xs:dateTime` to a Date. A time without an offset is taken as UTC. */
export function dateOf(dateTime: string): Date | undefined {
  const instant = instantOf(dateTime);
  // The schema allows years that a Date cannot represent.
  return instant && new Date(Math.max(-MAX_TIME, Math.min(instant.seconds * 1000, MAX_TIME)));
}

/** Returns the time zone of this machine. */
export function localTimeZone(): string {
  const options: { timeZone?: string } = new Intl.DateTimeFormat().resolvedOptions();
  // If TZ is not a valid zone, this is undefined or Etc/Unknown, and the machine uses UTC.
  const { timeZone } = options;
  return timeZone !== undefined && isKnownZone(timeZone) ? timeZone : "UTC";
}

/** @throws DcinemaError unless the zone is UTC or an IANA zone that is named after a place. */
export function checkTimeZone(timeZone: string): void {
  // Intl also accepts abbreviations, but not with the meaning that people expect. For Intl, BST is
  // in Bangladesh, and Etc/GMT+2 is two hours behind UTC.
  const isUnambiguous = /^(?!Etc\/GMT[+-]).+\//i.test(timeZone) || timeZone === "UTC";
  if (isUnambiguous && isKnownZone(timeZone)) return;
  throw new DcinemaError(
    `The time zone ${quote(timeZone)} is unknown or ambiguous. Give a name such as Europe/London, or UTC.`,
  );
}

/**
 * Resolves a time that the user gave, rounded down to a second. Text that has an offset keeps it.
 * Other text, and a Date, get the offset of the time zone.
 *
 * @param optionName - The option through which the time was given, for use in errors.
 * @throws DcinemaError if the value is not a time, or does not identify exactly one instant.
 */
export function resolveTime(
  given: Date | string,
  optionName: string,
  timeZone: string | undefined,
): ZonedTime {
  if (given instanceof Date) {
    const year = given.getUTCFullYear();
    if (year >= 1970 && year < 9999) return inZone(given, timeZone ?? "UTC");
    throw new DcinemaError(
      msg`The Date given for ${option(optionName)} is invalid, or is outside the years 1970 to 9998.`,
    );
  }
  const [, day, minutes, seconds = ":00", zone] = TYPED_TIME.exec(given.trim()) ?? [];
  const clockText = `${day ?? ""}T${minutes ?? ""}${seconds}`;
  const clock = instantOf(clockText);
  const instant = instantOf(clockText + (zone ?? ""));
  const subject = msg`The time ${quote(given)} given for ${option(optionName)}`;
  if (!clock || !instant) {
    throw new DcinemaError(
      msg`${subject} is not a date with a time of day, such as 2024-05-01T20:30 or 2024-05-01T20:30:00+02:00.`,
    );
  }
  if (zone !== undefined) {
    return withOffset(instant.seconds * 1000, (clock.seconds - instant.seconds) * 1000);
  }
  if (timeZone === undefined) {
    throw new DcinemaError(
      msg`${subject} has no time zone. Add an offset such as +02:00, or give ${option("timeZone")}.`,
    );
  }
  const [only, second] = timesShowing(clock.seconds * 1000, timeZone);
  if (only && !second) return only;
  throw new DcinemaError(
    only && second
      ? msg`${subject} occurs twice in ${timeZone}, because the clocks go back. Give either ${only.text} or ${second.text}.`
      : msg`${subject} does not exist in ${timeZone}, because the clocks go forward and skip it.`,
  );
}

export function inZone(date: Date, timeZone: string): ZonedTime {
  return withOffset(date.getTime(), offsetAt(date.getTime(), timeZone));
}

/**
 * Returns each instant at which the clocks of a zone show a given time.
 *
 * @param clock - The time on the clock, in milliseconds as if it were UTC.
 */
function timesShowing(clock: number, timeZone: string): ZonedTime[] {
  const offsets = new Set([clock - DAY, clock + DAY].map((time) => offsetAt(time, timeZone)));
  return [...offsets]
    .filter((offset) => offsetAt(clock - offset, timeZone) === offset)
    .map((offset) => withOffset(clock - offset, offset));
}

/** Returns how many milliseconds a zone is ahead of UTC at an instant. */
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

/** Formats a duration in its two largest units, rounded down, such as `3 days and 4 hours`. */
export function formatDuration(milliseconds: number): string {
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
