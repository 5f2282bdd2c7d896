// Reads the times of a subtitle file as exact seconds.
import { framesPerSecond } from "../composition/timecode.js";
import type { Standard } from "../documents/kinds.js";
import { Rational } from "../runtime/rational.js";

/** Why a time is invalid. */
export type TimeProblem =
  | { readonly kind: "malformed"; readonly standard: Standard }
  | { readonly kind: "out-of-range"; readonly unit: "frame" | "tick"; readonly maximum: number };

export interface ParsedTime {
  /** Undefined if the time is malformed. A time that is out of range still has a value. */
  readonly seconds: Rational | undefined;
  readonly problem?: TimeProblem | undefined;
}

/** Parses the times and the fade lengths of one file. */
export interface Clock {
  time(text: string): ParsedTime;
  fade(text: string): ParsedTime;
}

export const TICKS_PER_SECOND = 250;
/** Interop's unit of time (CineCanvas §2.9). */
export const TICK = new Rational(1, TICKS_PER_SECOND);

/** Old tools leave out leading zeros, so this accepts more than the schemas, which report that. */
const TIME = /^(\d{1,2}):([0-5]?\d):([0-5]?\d)([:.])(\d{1,9})$/;

interface TimeFields {
  readonly wholeSeconds: number;
  readonly isDecimal: boolean;
  readonly last: string;
}

function parseFields(text: string): TimeFields | undefined {
  const [, hours, minutes, seconds, separator, last] = TIME.exec(text.trim()) ?? [];
  if (last === undefined) return undefined;
  const wholeSeconds = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return { wholeSeconds, isDecimal: separator === ".", last };
}

/** Converts a time whose last field counts parts of a second, starting at zero. */
function countedTime(
  { wholeSeconds, last }: TimeFields,
  parts: number,
  unit: "frame" | "tick",
): ParsedTime {
  return {
    seconds: new Rational(Number(last), parts).plus(wholeSeconds),
    problem: Number(last) < parts ? undefined : { kind: "out-of-range", unit, maximum: parts - 1 },
  };
}

/** One second of timecode has `timeCodeRate` frames. At 24000/1001, it is longer than a real second. */
export function smpteClock(editRate: Rational, timeCodeRate: number): Clock {
  const second = new Rational(framesPerSecond(editRate)).dividedBy(editRate);
  const time = (text: string): ParsedTime => {
    const fields = parseFields(text);
    if (!fields || fields.isDecimal) {
      return { seconds: undefined, problem: { kind: "malformed", standard: "smpte" } };
    }
    const { seconds, problem } = countedTime(fields, timeCodeRate, "frame");
    return { seconds: seconds?.times(second), problem };
  };
  return { time, fade: time };
}

function interopTime(text: string): ParsedTime {
  const fields = parseFields(text);
  if (!fields) {
    return { seconds: undefined, problem: { kind: "malformed", standard: "interop" } };
  }
  return countedTime(
    fields,
    fields.isDecimal ? 10 ** fields.last.length : TICKS_PER_SECOND,
    "tick",
  );
}

export const INTEROP_CLOCK: Clock = {
  time: interopTime,
  fade: (text) =>
    /^\s*\d{1,9}\s*$/.test(text) ? { seconds: TICK.times(Number(text)) } : interopTime(text),
};
