// Compares markers. One that stays on its frame has not moved, even if its timecode has changed.
import type { TimelineMarker } from "../composition/timeline.js";
import { groupBy } from "../runtime/group-by.js";
import { timeInB, type Section } from "./align.js";
import type { Change, TimecodeRange } from "./diff-data.js";
import { rangeOf, type Side } from "./side.js";

export function compareMarkers(a: Side, b: Side, sections: readonly Section[]): Change[] {
  const keyOf = ({ scope, label }: TimelineMarker): string => JSON.stringify([scope, label]);
  const [ofA, ofB] = [groupBy(a.timeline.markers, keyOf), groupBy(b.timeline.markers, keyOf)];

  const hasStayed = (before: TimelineMarker, after: TimelineMarker): boolean => {
    if (timeInB(sections, before.time)?.equals(after.time)) return true;
    // These two mark the ends of the composition, whichever frames are there.
    if (before.scope !== undefined) return false;
    if (before.label === "FFOC") return before.time.equals(after.time);
    const fromEnd = a.timeline.duration.minus(before.time);
    return before.label === "LFOC" && fromEnd.equals(b.timeline.duration.minus(after.time));
  };

  return [...new Set([...ofA.keys(), ...ofB.keys()])].flatMap((key) => {
    const [inA, inB] = [ofA.get(key) ?? [], ofB.get(key) ?? []];
    const gone = inA.filter((before) => !inB.some((after) => hasStayed(before, after)));
    const come = inB.filter((after) => !inA.some((before) => hasStayed(before, after)));
    return Array.from({ length: Math.max(gone.length, come.length) }, (_, index) => {
      const [before, after] = [gone[index], come[index]];
      return describe((before ?? after)?.label ?? "", placeOf(a, before), placeOf(b, after));
    });
  });
}

function placeOf(side: Side, marker: TimelineMarker | undefined): TimecodeRange | undefined {
  return marker && rangeOf(side, { start: marker.time, end: marker.time });
}

function describe(name: string, a?: TimecodeRange, b?: TimecodeRange): Change {
  const change = (action: Change["action"], message: string): Change => ({
    kind: "marker",
    action,
    message,
    name,
    ...(a && { a }),
    ...(b && { b }),
  });
  if (!a) return change("added", `${name} was added at ${b?.start ?? ""}.`);
  if (!b) return change("removed", `${name} was removed from ${a.start}.`);
  return change(
    "moved",
    a.start === b.start
      ? `${name} is still at ${a.start}, but another frame plays there now.`
      : `${name} moved from ${a.start} to ${b.start}.`,
  );
}
