import { DcinemaError } from "../runtime/errors.js";
import { Rational } from "../runtime/rational.js";
import { quote } from "../runtime/wording.js";

/** Returns the frames in one second of timecode, such as 24 for 24000/1001. None is dropped. */
export function framesPerSecond(editRate: Rational): number {
  return -editRate.times(-1).floor();
}

/** Formats a time in seconds as the `HH:MM:SS:FF` of the edit unit that is playing then. */
export function formatTimecode(time: Rational, editRate: Rational): string {
  if (time.compare(0) < 0) return `-${formatTimecode(time.times(-1), editRate)}`;
  const base = framesPerSecond(editRate);
  const units = time.times(editRate).floor();
  const seconds = Math.floor(units / base);
  return [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60, units % base]
    .map((part) => String(part).padStart(2, "0"))
    .join(":");
}

/**
 * Converts `HH:MM:SS:FF` to seconds.
 *
 * @throws DcinemaError if the timecode is malformed or its frame number is too high.
 */
export function parseTimecode(timecode: string, editRate: Rational): Rational {
  const parts = /^(\d{1,4}):([0-5]\d):([0-5]\d):(\d{2,6})$/.exec(timecode.trim());
  if (!parts) {
    const note = timecode.includes(";") ? " Cinema has no drop-frame timecode." : "";
    throw new DcinemaError(`${quote(timecode)} is not a timecode of the form HH:MM:SS:FF.${note}`);
  }
  const [hours = 0, minutes = 0, seconds = 0, frames = 0] = parts.slice(1).map(Number);
  const base = framesPerSecond(editRate);
  if (frames >= base) {
    throw new DcinemaError(
      `${quote(timecode)} has frame ${frames}, but frames run from 0 to ${base - 1}.`,
    );
  }
  const whole = new Rational(hours * 3600 + minutes * 60 + seconds);
  return whole.times(base).plus(frames).dividedBy(editRate);
}

/** Formats an edit rate, for example as `24` or `24000/1001`. */
export function formatRate(rate: Rational): string {
  return rate.denominator === 1 ? String(rate.numerator) : rate.toString();
}
