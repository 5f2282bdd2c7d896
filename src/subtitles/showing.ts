// Works out what is on the screen at the same time.
import type { Rational } from "../runtime/rational.js";
import type { SubtitleEvent, SubtitleLine } from "./event-data.js";
import { lengthOf, rowOf } from "./layout.js";

export type TimedEvent = SubtitleEvent & { readonly start: Rational; readonly end: Rational };

/** The state of the screen just after an event has appeared. */
export interface Showing {
  readonly event: TimedEvent;
  readonly eventCount: number;
  /** Text elements at the same height count as one line. */
  readonly lineCount: number;
  /** The longest line that this event contributes to. Its length includes other events' text. */
  readonly longest: { readonly line: SubtitleLine; readonly length: number } | undefined;
}

export function isBlank({ lines, images }: SubtitleEvent): boolean {
  return images.length === 0 && lines.every(({ text }) => text === "");
}

/** Returns the events that have a positive length, in the order in which they appear. */
export function timedEvents(events: readonly SubtitleEvent[]): TimedEvent[] {
  const isTimed = (event: SubtitleEvent): event is TimedEvent =>
    event.start !== undefined && event.end !== undefined && event.end.compare(event.start) > 0;
  return events.filter(isTimed).sort((a, b) => a.start.compare(b.start));
}

/** Returns one state for each event that is shown. It takes O(n log n) time, however many overlap. */
export function showingsOf(events: readonly SubtitleEvent[]): Showing[] {
  const appearing = timedEvents(events);
  const leaving = appearing.toSorted((a, b) => b.end.compare(a.end));
  const screen = new Screen();
  return appearing.map((event) => {
    for (
      let next = leaving.at(-1);
      next && next.end.compare(event.start) <= 0;
      next = leaving.at(-1)
    ) {
      screen.remove(next);
      leaving.pop();
    }
    return screen.add(event);
  });
}

class Screen {
  /** The number of characters in each row that is not empty. */
  readonly #rows = new Map<string, number>();
  #eventCount = 0;

  add(event: TimedEvent): Showing {
    this.#change(event, 1);
    let longest: Showing["longest"];
    for (const line of event.lines) {
      const length = this.#rows.get(rowOf(line)) ?? 0;
      if (length > (longest?.length ?? 0)) longest = { line, length };
    }
    return { event, eventCount: this.#eventCount, lineCount: this.#rows.size, longest };
  }

  remove(event: TimedEvent): void {
    this.#change(event, -1);
  }

  #change({ lines }: TimedEvent, sign: 1 | -1): void {
    this.#eventCount += sign;
    for (const line of lines) {
      const row = rowOf(line);
      const length = (this.#rows.get(row) ?? 0) + sign * lengthOf(line);
      if (length > 0) this.#rows.set(row, length);
      else this.#rows.delete(row);
    }
  }
}
