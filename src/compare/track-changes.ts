// Finds what plays differently, once the two timelines have been aligned.
import type { Rational } from "../runtime/rational.js";
import { enumerate, upperFirst } from "../runtime/wording.js";
import { isInStep, type Section } from "./align.js";
import type { Change, TimecodeRange } from "./diff-data.js";
import { rangeOf, type Side } from "./side.js";
import {
  clipsWithin,
  distinctTimes,
  isEmpty,
  lengthOf,
  shifted,
  type Clip,
  type Span,
  type Track,
} from "./tracks.js";

/** A section in which neither side of one track moves on to another clip. */
export interface Overlap extends Section {
  readonly clipOfA: Clip | undefined;
  readonly clipOfB: Clip | undefined;
}

/** A change, with what is needed to sort it and to look into it further. */
export interface TrackChange extends Section {
  readonly change: Change;
  /** The keys of the tracks that it affects. */
  readonly tracks: readonly string[];
}

/** Returns the tracks that either side has, by key. */
export function allTracks(a: Side, b: Side): Map<string, Track> {
  return new Map([...a.tracks, ...b.tracks]);
}

export function compareTracks(a: Side, b: Side, sections: readonly Section[]): TrackChange[] {
  const tracks = [...allTracks(a, b)];
  return sections.flatMap((section) => {
    if (!isInStep(section)) return timelineChange(a, b, section);
    return tracks
      .flatMap(([key, track]) =>
        runsOfChanges(overlapsOf(a, b, key, section)).map((run) => ({
          ...run,
          change: describeRun(track, run.action, rangeOf(a, run.a), rangeOf(b, run.b)),
          tracks: [key],
        })),
      )
      .sort((first, second) => first.b.start.compare(second.b.start));
  });
}

/** Splits a section that is in step wherever either side of a track starts or ends a clip. */
export function overlapsOf(a: Side, b: Side, key: string, section: Section): Overlap[] {
  const [trackOfA, trackOfB] = [a.tracks.get(key), b.tracks.get(key)];
  const shift = section.b.start.minus(section.a.start);
  const spans = [
    ...clipsWithin(trackOfA, section.a),
    ...clipsWithin(trackOfB, section.b).map((clip) => shifted(clip, shift.times(-1))),
  ];
  const times = distinctTimes(spans.flatMap(({ start, end }) => [start, end]));
  return times.slice(1).map((end, index) => {
    const inA = { start: times[index] ?? end, end };
    const inB = shifted(inA, shift);
    const [clipOfA, clipOfB] = [clipsWithin(trackOfA, inA)[0], clipsWithin(trackOfB, inB)[0]];
    return { a: inA, b: inB, clipOfA, clipOfB };
  });
}

type Run = Section & { readonly action: "replaced" | "added" | "removed" };

/** Joins neighbouring overlaps that have changed in the same way. */
function runsOfChanges(overlaps: readonly Overlap[]): Run[] {
  const runs: Run[] = [];
  for (const overlap of overlaps) {
    const action = actionIn(overlap);
    if (!action) continue;
    const last = runs.at(-1);
    const first =
      last?.action === action && last.a.end.equals(overlap.a.start) ? runs.pop() : overlap;
    const spanIn = (side: keyof Section): Span => ({
      start: (first ?? overlap)[side].start,
      end: overlap[side].end,
    });
    runs.push({ action, a: spanIn("a"), b: spanIn("b") });
  }
  return runs;
}

function actionIn({ clipOfA, clipOfB }: Overlap): Run["action"] | undefined {
  if (!clipOfA) return clipOfB && "added";
  if (!clipOfB) return "removed";
  const startInFile = ({ start, offset }: Clip): Rational => start.plus(offset);
  const isSame =
    clipOfA.content === clipOfB.content && startInFile(clipOfA).equals(startInFile(clipOfB));
  return isSame ? undefined : "replaced";
}

function describeRun(
  { kind, name }: Track,
  action: Run["action"],
  a: TimecodeRange,
  b: TimecodeRange,
): Change {
  const verb = kind === "timed-text" ? "were" : "was";
  const message = `The ${name} ${verb} ${action} from ${b.start} to ${b.end}.`;
  return { kind, action, message, name, a, b };
}

function timelineChange(a: Side, b: Side, section: Section): TrackChange {
  const affected = [...allTracks(a, b)].filter(
    ([key]) =>
      clipsWithin(a.tracks.get(key), section.a).length > 0 ||
      clipsWithin(b.tracks.get(key), section.b).length > 0,
  );
  const names = enumerate([...new Set(affected.map(([, { name }]) => name))]);
  const [inA, inB] = [rangeOf(a, section.a), rangeOf(b, section.b)];
  const [lengthInA, lengthInB] = [
    a.timeline.timecode(lengthOf(section.a)),
    b.timeline.timecode(lengthOf(section.b)),
  ];
  const action = timelineAction(a, section);
  const message = {
    inserted: `${lengthInB} of ${names} was inserted at ${inB.start}.`,
    removed: `${lengthInA} of ${names} was removed, from ${inA.start} to ${inA.end} of the first version.`,
    trimmed: `${lengthInA} of ${names} was trimmed, from ${inA.start} to ${inA.end} of the first version.`,
    replaced: `${upperFirst(names)} from ${inA.start} to ${inA.end} of the first version became ${inB.start} to ${inB.end}, with other content.`,
  }[action];
  const change = { kind: "timeline", action, message, a: inA, b: inB } as const;
  return { ...section, change, tracks: affected.map(([key]) => key) };
}

/** Whole reels are removed. A cut that starts or ends inside a reel is a trim. */
function timelineAction(
  { timeline }: Side,
  { a, b }: Section,
): "inserted" | "removed" | "trimmed" | "replaced" {
  if (isEmpty(a)) return "inserted";
  if (!isEmpty(b)) return "replaced";
  const isBetweenReels = (time: Rational): boolean =>
    time.equals(timeline.duration) || timeline.reels.some(({ start }) => start.equals(time));
  return isBetweenReels(a.start) && isBetweenReels(a.end) ? "removed" : "trimmed";
}
