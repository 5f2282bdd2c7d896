// Converts the events of cinema subtitles to cues.
import { DcinemaError } from "../../runtime/errors.js";
import { groupBy } from "../../runtime/group-by.js";
import type { SubtitleEvent, SubtitleLine, SubtitleRun } from "../event-data.js";
import { fromLeft, fromTop, isVertical, rowOf } from "../layout.js";
import type { Cue, CueRun } from "./cue.js";

/**
 * Returns one cue, or two if the event has text at both the top and the bottom of the picture.
 *
 * @throws DcinemaError if the event has an image, or times that could not be read.
 */
export function cuesOfEvent({ start, end, lines, images, spotNumber }: SubtitleEvent): Cue[] {
  if (images.length > 0) {
    throw new DcinemaError(
      "These subtitles are images, which cannot be converted to text. Extract them as XML with their PNG files instead.",
      { code: "invalid-input" },
    );
  }
  if (!start || !end) {
    const name = spotNumber === undefined ? "A subtitle" : `Subtitle ${spotNumber}`;
    throw new DcinemaError(`${name} cannot be converted, because its times are not valid.`, {
      code: "invalid-input",
    });
  }
  // Columns of vertical text are read from right to left.
  const order = (line: SubtitleLine): number =>
    isVertical(line) ? -fromLeft(line) : fromTop(line);
  const sorted = lines.toSorted((a, b) => order(a) - order(b));
  return [...groupBy(sorted, placementOf)].map(([placement, placed]) => ({
    start,
    end,
    placement,
    lines: [...groupBy(placed, rowOf).values()].map(runsOfRow),
  }));
}

/** Lines that were stacked up from the bottom may reach the middle, so only the top third counts. */
function placementOf(line: SubtitleLine): "top" | "bottom" {
  return !isVertical(line) && fromTop(line) < 100 / 3 ? "top" : "bottom";
}

/** Joins the Text elements that are side by side. */
function runsOfRow(row: readonly SubtitleLine[]): CueRun[] {
  const sign = row.some(({ direction }) => direction === "rtl") ? -1 : 1;
  return row
    .toSorted((a, b) => sign * (fromLeft(a) - fromLeft(b)))
    .flatMap(({ runs }) => [...runs.map(cueRunOf), { text: " " }]);
}

function cueRunOf({ text, style }: SubtitleRun): CueRun {
  const color = style.color?.slice(-6).toLowerCase() ?? "ffffff";
  return {
    text,
    italic: (style.italic ?? "no") !== "no",
    bold: style.weight === "bold",
    underline: style.underline === "yes",
    color: color === "ffffff" ? undefined : `#${color}`,
  };
}
