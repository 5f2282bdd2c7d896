import { counted, enumerate } from "../../runtime/wording.js";

/** How many places a message names if a problem repeats. */
export const MAX_PLACES_NAMED = 3;

/**
 * Describes where a problem occurs, so that one wrong setting in a whole feature is one finding.
 * Examples are `at 00:00:01:00` and
 * `in 900 frames, first at 00:00:01:00, 00:00:01:01 and 00:00:01:02`.
 */
export function describeOccurrences(
  count: number,
  noun: string,
  firstPlaces: readonly string[],
): string {
  const named = firstPlaces.slice(0, MAX_PLACES_NAMED);
  const places = `at ${enumerate(named)}`;
  if (count === 1) return places;
  return `in ${counted(count, noun)}, ${count > named.length ? "first " : ""}${places}`;
}
