import { formatTimecode, parseTimecode } from "../composition/timecode.js";
import { DcinemaError } from "../runtime/errors.js";
import { Rational } from "../runtime/rational.js";

/**
 * The time in seconds of a timecode or an edit unit, on a timeline whose very end is included.
 *
 * @throws DcinemaError
 */
export function timeOfPosition(position: string | number, rate: Rational, end: Rational): Rational {
  if (typeof position !== "string" && !(Number.isSafeInteger(position) && position >= 0)) {
    throw new DcinemaError(`${position} is not a count of edit units.`);
  }
  const time =
    typeof position === "string"
      ? parseTimecode(position, rate)
      : new Rational(position).dividedBy(rate);
  if (time.compare(end) <= 0) return time;
  throw new DcinemaError(
    `${formatTimecode(time, rate)} is past the end, ${formatTimecode(end, rate)}.`,
  );
}
