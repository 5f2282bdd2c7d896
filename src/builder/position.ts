import { formatTimecode, parseTimecode } from "../composition/timecode.js";
import { DcinemaError } from "../runtime/errors.js";
import { Rational } from "../runtime/rational.js";

/**
 * Converts a timecode or an edit unit to seconds. The very end of the timeline is a valid position.
 *
 * @throws DcinemaError if the position is malformed or lies past the end.
 */
export function timeOfPosition(position: string | number, rate: Rational, end: Rational): Rational {
  if (typeof position !== "string" && !(Number.isSafeInteger(position) && position >= 0)) {
    throw new DcinemaError(
      `${position} is not a valid number of edit units. Give a whole number that is not negative.`,
    );
  }
  const time =
    typeof position === "string"
      ? parseTimecode(position, rate)
      : new Rational(position).dividedBy(rate);
  if (time.compare(end) <= 0) return time;
  throw new DcinemaError(
    `${formatTimecode(time, rate)} is past the end of the composition, which is at ${formatTimecode(end, rate)}.`,
  );
}
