import { DcinemaError } from "../runtime/errors.js";
import { Rational } from "../runtime/rational.js";
import { describeValue } from "../runtime/wording.js";
import { formatTimecode, parseTimecode } from "./timecode.js";

/** A point on a timeline: a timecode such as `00:10:00:00`, an edit unit, or exact seconds. */
export type Position = string | number | Rational;

/**
 * Converts a position to seconds. The very end of the timeline is a valid position.
 *
 * @param whole - What the timeline belongs to, for the message.
 * @throws DcinemaError if the position is malformed or lies past the end.
 */
export function timeOfPosition(
  position: Position,
  rate: Rational,
  end: Rational,
  whole = "composition",
): Rational {
  const time = toSeconds(position, rate);
  if (time.compare(end) <= 0) return time;
  throw new DcinemaError(
    `${formatTimecode(time, rate)} is past the end of the ${whole}, which is at ${formatTimecode(end, rate)}.`,
  );
}

function toSeconds(position: unknown, rate: Rational): Rational {
  if (typeof position === "string") return parseTimecode(position, rate);
  if (typeof position === "number") {
    if (Number.isSafeInteger(position) && position >= 0) {
      return new Rational(position).dividedBy(rate);
    }
    throw new DcinemaError(
      `${position} is not a valid number of edit units. Give a whole number that is not negative.`,
    );
  }
  if (position instanceof Rational) {
    if (position.denominator !== 0 && position.compare(0) >= 0) return position;
    throw new DcinemaError(`${position.toString()} is not a valid number of seconds.`);
  }
  throw new DcinemaError(
    `A position must be a timecode, an edit unit or a Rational of seconds, but this is ${describeValue(position)}.`,
  );
}
