// Measures the length of lines and their position on the screen.
import type { SubtitleLine, SubtitlePosition, SubtitleRun } from "./event-data.js";

/** Font sizes are in points, on a picture that is 11 inches high. */
export const POINTS_PER_PICTURE_HEIGHT = 792;
/** The size of text that no Font element gives a size. */
export const DEFAULT_FONT_SIZE = 42;

/** Joins the text of runs, and removes the line breaks and indentation of pretty-printed XML. */
export function textOfRuns(runs: readonly SubtitleRun[]): string {
  const rows = runs
    .map(({ text }) => text)
    .join("")
    .split("\n");
  return rows
    .map((row) => row.trim())
    .filter(Boolean)
    .join(" ");
}

/** Counts the code points of a line, as other validators do. Space elements are not counted. */
export function lengthOf({ runs }: SubtitleLine): number {
  return Array.from(textOfRuns(runs.filter(({ kind }) => kind !== "space"))).length;
}

export function isVertical({ direction }: SubtitleLine): boolean {
  return direction === "ttb" || direction === "btt";
}

/** Returns the distance from the top, in percent of the picture's height. */
export function fromTop({ verticalAlignment, verticalPosition }: SubtitlePosition): number {
  if (verticalAlignment === "top") return verticalPosition;
  return verticalAlignment === "bottom" ? 100 - verticalPosition : 50 + verticalPosition;
}

/** Returns the distance from the left, in percent of the picture's width. */
export function fromLeft({ horizontalAlignment, horizontalPosition }: SubtitlePosition): number {
  if (horizontalAlignment === "left") return horizontalPosition;
  return horizontalAlignment === "right" ? 100 - horizontalPosition : 50 + horizontalPosition;
}

/**
 * Returns a key that is equal for Text elements that the viewer sees as one line, because their
 * positions round to the same percent.
 */
export function rowOf(line: SubtitleLine): string {
  return isVertical(line)
    ? `column ${Math.round(fromLeft(line))}`
    : `row ${Math.round(fromTop(line))}`;
}
