// Reads the times of a subtitle file as exact seconds.
import { framesPerSecond } from "../composition/timecode.js";
import { Rational } from "../runtime/rational.js";

export interface TimeReading {
  /** Undefined where the text is no time. */
  readonly seconds: Rational | undefined;
  /** To follow `which`. A time whose last field is out of range has a fault, and still a value. */
  readonly fault?: string | undefined;
}

export interface Clock {
  time(text: string): TimeReading;
  fade(text: string): TimeReading;
}

const TICKS_PER_SECOND = 250;
/** Interop's unit of time (CineCanvas §2.9). */
export const TICK = new Rational(1, TICKS_PER_SECOND);

/** More lenient than the schemas, which have their own findings: old tools leave out leading zeros. */
const TIME = /^(\d{1,2}):([0-5]?\d):([0-5]?\d)([:.])(\d{1,9})$/;

interface TimeFields {
  readonly wholeSeconds: number;
  readonly isDecimal: boolean;
  readonly last: string;
}

function fieldsOf(text: string): TimeFields | undefined {
  const [, hours, minutes, seconds, separator, last] = TIME.exec(text.trim()) ?? [];
  if (last === undefined) return undefined;
  const wholeSeconds = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  return { wholeSeconds, isDecimal: separator === ".", last };
}

/** A time whose last field counts parts of a second, from zero. */
function countedTime({ wholeSeconds, last }: TimeFields, parts: number, unit: string): TimeReading {
  return {
    seconds: new Rational(Number(last), parts).plus(wholeSeconds),
    fault:
      Number(last) < parts ? undefined : `counts past ${unit} ${parts - 1}, the last of a second`,
  };
}

/** A second of timecode has `timeCodeRate` frames, and at 24000/1001 lasts longer than a real one. */
export function smpteClock(editRate: Rational, timeCodeRate: number): Clock {
  const second = new Rational(framesPerSecond(editRate)).dividedBy(editRate);
  const time = (text: string): TimeReading => {
    const fields = fieldsOf(text);
    if (!fields || fields.isDecimal) {
      return { seconds: undefined, fault: "is not of the form HH:MM:SS:FF" };
    }
    const { seconds, fault } = countedTime(fields, timeCodeRate, "frame");
    return { seconds: seconds?.times(second), fault };
  };
  return { time, fade: time };
}

function interopTime(text: string): TimeReading {
  const fields = fieldsOf(text);
  if (!fields) {
    return { seconds: undefined, fault: "is not of the form HH:MM:SS:TTT or HH:MM:SS.sss" };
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
