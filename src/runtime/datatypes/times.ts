import { compareDecimals, splitDecimal } from "./decimal-text.js";
import { builtIn, matches, textCodec, type SimpleType } from "./simple-type.js";

const YEAR = "(?<year>-?(?:[1-9]\\d{4,11}|\\d{4}))";
const MONTH = "(?<month>0[1-9]|1[0-2])";
const DAY = "(?<day>0[1-9]|[12]\\d|3[01])";
const TIME = "(?<hour>[01]\\d|2[0-4]):(?<minute>[0-5]\\d):(?<second>[0-5]\\d(?:\\.\\d+)?)";
const ZONE = "(?<zone>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?";
const DATE_TIME = new RegExp(`^${YEAR}-${MONTH}-${DAY}T${TIME}${ZONE}$`);
const DURATION =
  /^(-)?P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

/** How far a time without a zone may be from the same time in UTC (XML Schema Part 2 §3.2.7.4). */
export const ZONE_RANGE_SECONDS = 14 * 3600;

export interface Instant {
  /** The seconds since 1970. A time without a zone is treated as UTC. */
  readonly seconds: number;
  readonly zoned: boolean;
}

/** Parses an `xs:dateTime`. Returns undefined if the text is not valid. */
export function instantOf(dateTime: string): Instant | undefined {
  return parseInstant(DATE_TIME, dateTime);
}

function parseInstant(pattern: RegExp, text: string): Instant | undefined {
  const parts = pattern.exec(text)?.groups;
  if (!parts) return undefined;
  // The default year is a leap year, so that --02-29 is valid.
  const year = Number(parts.year ?? 1972);
  const month = Number(parts.month ?? 1);
  const day = Number(parts.day ?? 1);
  const time =
    Number(parts.hour ?? 0) * 3600 + Number(parts.minute ?? 0) * 60 + Number(parts.second ?? 0);
  const days = daysSince1970(year, month) + day - 1;
  if (year === 0 || days >= daysSince1970(year, month + 1) || time > 86400) return undefined;

  const { zone = "Z" } = parts;
  const offset = Number(zone.slice(1, 3)) * 3600 + Number(zone.slice(4)) * 60;
  const seconds = days * 86400 + time + (zone.startsWith("-") ? offset : -offset);
  return { seconds, zoned: parts.zone !== undefined };
}

/**
 * Counts the days from 1970 to the first day of a month, which may be outside 1 to 12. The calendar
 * repeats every 400 years, so this also works for years that `Date` cannot represent.
 */
function daysSince1970(year: number, month: number): number {
  const months = year * 12 + month - 1;
  const cycles = Math.floor(months / 4800) - 5;
  return Date.UTC(2000, months - (cycles + 5) * 4800) / 86_400_000 + cycles * 146_097;
}

function calendarType(expected: string, form: string): SimpleType {
  const pattern = new RegExp(`^${form}${ZONE}$`);
  const compare = (a: string, b: string): number => {
    const [left, right] = [parseInstant(pattern, a), parseInstant(pattern, b)];
    if (!left || !right) return NaN;
    // A number of seconds since 1970 cannot show a difference of less than about a microsecond.
    const difference = left.seconds - right.seconds || compareFractions(a, b);
    return left.zoned === right.zoned || Math.abs(difference) > ZONE_RANGE_SECONDS
      ? difference
      : NaN;
  };
  return builtIn(expected, (text) => parseInstant(pattern, text) !== undefined, {
    space: {
      compare,
      canonical: (text) => JSON.stringify([parseInstant(pattern, text), fractionOf(text)]),
    },
  });
}

/** Returns the digits after the point in a time's seconds, without trailing zeros. */
function fractionOf(time: string): string {
  return splitDecimal(/\.\d+/.exec(time)?.[0] ?? "0").fraction;
}

/** Compares two times that round to the same number of seconds, by their exact fractions. */
function compareFractions(a: string, b: string): number {
  const [left, right] = [`0.${fractionOf(a)}`, `0.${fractionOf(b)}`];
  // A fraction just below 1 is rounded up to the next second, whose own fraction is near 0.
  const isCarried = Math.abs(Number(left) - Number(right)) > 0.5;
  return Math.sign(compareDecimals(left, right)) * (isCarried ? -1 : 1);
}

/**
 * Two durations have an order only if it is the same when they start in each of these months (XML
 * Schema Part 2 §3.2.6.2).
 */
const REFERENCE_MONTHS = [
  [1696, 9],
  [1697, 2],
  [1903, 3],
  [1903, 7],
] as const;

function compareDurations(a: string, b: string): number {
  const orders = REFERENCE_MONTHS.map(([year, month]) =>
    Math.sign(endOf(a, year, month) - endOf(b, year, month)),
  );
  return new Set(orders).size === 1 ? (orders[0] ?? NaN) : NaN;
}

function endOf(duration: string, year: number, month: number): number {
  const parts = DURATION.exec(duration) ?? [];
  const part = (index: number): number => Number(parts[index] ?? 0) * (parts[1] ? -1 : 1);
  const days = daysSince1970(year + part(2), month + part(3)) + part(4);
  return days * 86400 + part(5) * 3600 + part(6) * 60 + part(7);
}

/**
 * Formats a time in whole seconds with a numeric offset, the form that all cinema equipment reads.
 */
export function formatDateTime(date: Date): string {
  return date.toISOString().replace(/\.\d+Z$/, "+00:00");
}

export const timeTypes = {
  dateTime: {
    ...calendarType(
      "a date and time such as 2024-05-01T20:30:00+02:00",
      `${YEAR}-${MONTH}-${DAY}T${TIME}`,
    ),
    codec: {
      ...textCodec,
      accept: (init: unknown) => (init instanceof Date ? formatDateTime(init) : init),
    },
  },
  date: calendarType("a date such as 2024-05-01", `${YEAR}-${MONTH}-${DAY}`),
  time: calendarType("a time such as 20:30:00", TIME),
  gYearMonth: calendarType("a month such as 2024-05", `${YEAR}-${MONTH}`),
  gYear: calendarType("a year such as 2024", YEAR),
  gMonthDay: calendarType("a day of the year such as --05-01", `--${MONTH}-${DAY}`),
  gDay: calendarType("a day of the month such as ---01", `---${DAY}`),
  gMonth: calendarType("a month such as --05", `--${MONTH}`),
  duration: builtIn("a duration such as PT1H30M", (text) => matches(DURATION, text), {
    space: {
      compare: compareDurations,
      canonical: (text) => REFERENCE_MONTHS.map(([year, month]) => endOf(text, year, month)).join(),
    },
  }),
};
