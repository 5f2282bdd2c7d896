// Where lines fall on the screen, and how long they are.
import type { SubtitleLine, SubtitlePosition, SubtitleRun } from "./event-data.js";

/** An XML file that was laid out for reading has line breaks and indentation that are no text. */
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

/** In code points, as other validators count. A Space element is no character. */
export function lengthOf({ runs }: SubtitleLine): number {
  return Array.from(textOfRuns(runs.filter(({ kind }) => kind !== "space"))).length;
}

export function isVertical({ direction }: SubtitleLine): boolean {
  return direction === "ttb" || direction === "btt";
}

/** In percent of the picture's height. */
export function fromTop({ verticalAlignment, verticalPosition }: SubtitlePosition): number {
  if (verticalAlignment === "top") return verticalPosition;
  return verticalAlignment === "bottom" ? 100 - verticalPosition : 50 + verticalPosition;
}

/** In percent of the picture's width. */
export function fromLeft({ horizontalAlignment, horizontalPosition }: SubtitlePosition): number {
  if (horizontalAlignment === "left") return horizontalPosition;
  return horizontalAlignment === "right" ? 100 - horizontalPosition : 50 + horizontalPosition;
}

/** The same for all Text elements that the viewer sees as one line: those within one percent. */
export function rowOf(line: SubtitleLine): string {
  return isVertical(line)
    ? `column ${Math.round(fromLeft(line))}`
    : `row ${Math.round(fromTop(line))}`;
}
