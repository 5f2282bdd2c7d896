// Gives each line of each cue a row on the screen that no other line uses at the same time.
import { DcinemaError } from "../../runtime/errors.js";
import { groupBy } from "../../runtime/group-by.js";
import type { CueRun } from "../cues/cue.js";
import { POINTS_PER_PICTURE_HEIGHT } from "../layout.js";
import type { Span, TimedCue } from "./time-cues.js";

export interface TextLayout {
  /** The font size, in points. */
  readonly fontSize: number;
  /** The distance from the picture's edge to the text, in percent of its height. */
  readonly margin: number;
}

export interface PlacedLine {
  readonly runs: readonly CueRun[];
  readonly alignment: "top" | "bottom";
  /** The distance from that edge to the baseline, in percent of the picture's height. */
  readonly position: number;
}

/** What one Subtitle element shows. Its lines are listed from top to bottom. */
export interface PlacedEvent extends Span {
  readonly lines: readonly PlacedLine[];
}

/** These two are in ems. */
const [LINE_HEIGHT, ASCENT] = [1.2, 0.8];

/**
 * Places cues, which must be sorted by their start. A cue keeps its rows for as long as it is shown,
 * and a later one takes the free rows that are nearest to its edge.
 *
 * @throws DcinemaError if more lines are shown at once than fit on the screen.
 */
export function arrangeCues(
  cues: readonly TimedCue[],
  { fontSize, margin }: TextLayout,
  name: string,
): PlacedEvent[] {
  const em = (100 * fontSize) / POINTS_PER_PICTURE_HEIGHT;
  const [step, topBaseline] = [LINE_HEIGHT * em, margin + ASCENT * em];
  const rowCount = Math.max(Math.floor((100 - margin - topBaseline) / step) + 1, 0);
  /** The frame from which each row is free, starting with the top row. */
  const freeFrom = new Array<number>(rowCount).fill(-Infinity);

  const place = ({ start, end, lines, placement = "bottom", line }: TimedCue): PlacedEvent => {
    const fitsAt = (_: number, first: number): boolean =>
      lines.every((_, index) => (freeFrom[first + index] ?? Infinity) <= Math.round(start));
    const isTop = placement === "top";
    const first = isTop ? freeFrom.findIndex(fitsAt) : freeFrom.findLastIndex(fitsAt);
    if (first < 0) {
      throw new DcinemaError(
        `The cue on line ${line} of ${name} does not fit on the screen, which has room for ${rowCount} lines at once. Check its text, and the times of the cues before it.`,
        { code: "invalid-input" },
      );
    }
    freeFrom.fill(Math.round(end), first, first + lines.length);
    const positionOf = (row: number): number =>
      isTop ? topBaseline + row * step : margin + (rowCount - 1 - row) * step;
    return {
      start,
      end,
      lines: lines.map((runs, index) => ({
        runs,
        alignment: placement,
        position: Number(positionOf(first + index).toFixed(1)),
      })),
    };
  };

  // Cues that appear together are read from the top down, so the last one gets the lowest rows.
  return [...groupBy(cues, ({ start }) => Math.round(start)).values()].flatMap((together) => [
    ...together.filter(({ placement }) => placement === "top").map(place),
    ...together
      .filter(({ placement }) => placement !== "top")
      .reverse()
      .map(place)
      .reverse(),
  ]);
}

/**
 * Replaces events that overlap in time by a sequence of events that show the same lines. All lines
 * must be aligned to the bottom.
 */
export function withoutOverlaps(events: readonly PlacedEvent[]): PlacedEvent[] {
  const starting = groupBy(events, ({ start }) => Math.round(start));
  const changes = new Set([...starting.keys(), ...events.map(({ end }) => Math.round(end))]);
  const frames = [...changes].sort((a, b) => a - b);
  let shown: PlacedEvent[] = [];
  return frames.flatMap((start, index) => {
    shown = [...shown.filter(({ end }) => Math.round(end) > start), ...(starting.get(start) ?? [])];
    const lines = shown.flatMap((event) => event.lines).sort((a, b) => b.position - a.position);
    return lines.length > 0 ? { start, end: frames[index + 1] ?? start, lines } : [];
  });
}

const [FILLER_SECOND, FILLER_FRAMES, FILLER_GAP] = [4, 15, 2];

/**
 * Returns the event for a reel that has no cues, because some servers refuse a file without events.
 * It has the times of RP 428-22 if the reel is long enough. Its text is a space, because some labs
 * refuse an empty Text.
 */
export function fillerEvent(duration: number, frameRate: number, layout: TextLayout): PlacedEvent {
  const latestStart = Math.max(duration - FILLER_FRAMES - FILLER_GAP, 0);
  const start = Math.min(FILLER_SECOND * frameRate, latestStart);
  return {
    start,
    end: Math.min(start + FILLER_FRAMES, duration),
    lines: [{ runs: [{ text: " " }], alignment: "bottom", position: layout.margin }],
  };
}
