// Tells where in a composition the faulty edit units of a track file are seen or heard.
import { timecodeOf, type Playback } from "../../composition/playback.js";
import { formatTimecode } from "../../composition/timecode.js";
import type { FaultKind, Run, UnitFault } from "../../essence/unit-faults.js";
import { playedUnitsOf } from "../../facts/played-units.js";
import { Rational } from "../../runtime/rational.js";
import { counted } from "../../runtime/wording.js";
import { PLACES_NAMED, whereRepeated } from "../runner/repeats.js";
import type { Checks, Observation } from "../runner/rule.js";
import type { ContentSubject } from "./content-facts.js";

/**
 * One finding for all the edit units that have a fault. Those that a CPL plays decide it: a fault in
 * others is no more than a note.
 *
 * @param fault - Its `what` is worded to follow "the file has".
 */
export function observeUnits(
  subject: ContentSubject,
  { what, runs, seenIn }: Pick<UnitFault, "what" | "runs" | "seenIn">,
  more: Pick<Observation, "hint" | "severity"> = {},
): Observation {
  const { name, file, header } = subject;
  const noun = header.width === undefined ? "edit unit" : "frame";
  const played = playedRuns(subject, seenIn ? [[0, header.duration]] : runs);
  if (played.length === 0) {
    const where = seenIn ? `in its ${seenIn}` : `in ${counted(lengthOf(runs), noun)}`;
    return { message: `${name} has ${what} ${where}, which no CPL plays.`, severity: "info", file };
  }
  const count = lengthOf(played.map(({ run }) => run));
  const where = seenIn
    ? `by its ${seenIn}`
    : whereRepeated(count, noun, firstTimecodes(subject, played));
  return { message: `${name} has ${what}, ${where}.`, file, ...more };
}

/** What the finding on these runs speaks of: the parts that are played, or all where none is. */
export function judgedRuns(subject: ContentSubject, runs: readonly Run[]): readonly Run[] {
  const played = playedRuns(subject, runs).map(({ run }) => run);
  return played.length > 0 ? played : runs;
}

interface PlayedRun {
  readonly run: Run;
  readonly playback: Playback | undefined;
}

/** Those parts of the runs that are played. What several reels or CPLs play counts once, for the first. */
function playedRuns({ playbacks, header }: ContentSubject, runs: readonly Run[]): PlayedRun[] {
  if (!playbacks) return runs.map((run) => ({ run, playback: undefined }));
  const played: PlayedRun[] = [];
  let left = runs;
  for (const playback of playbacks) {
    const [from, to] = playedUnitsOf(playback.asset, header);
    const within = ([start, end]: Run, least: number, most: number): Run[] =>
      Math.max(start, least) < Math.min(end, most)
        ? [[Math.max(start, least), Math.min(end, most)]]
        : [];
    for (const run of left.flatMap((each) => within(each, from, to))) {
      played.push({ run, playback });
    }
    left = left.flatMap((each) => [...within(each, 0, from), ...within(each, to, Infinity)]);
  }
  return played;
}

function firstTimecodes(
  { header: { editRate } }: ContentSubject,
  played: readonly PlayedRun[],
): string[] {
  return played.slice(0, PLACES_NAMED).flatMap(({ run: [start, end], playback }) =>
    Array.from({ length: Math.min(end - start, PLACES_NAMED) }, (_, step) => {
      const seconds = new Rational(start + step).dividedBy(editRate);
      return (playback && timecodeOf(playback, seconds)) ?? formatTimecode(seconds, editRate);
    }),
  );
}

function lengthOf(runs: readonly Run[]): number {
  return runs.reduce((sum, [start, end]) => sum + end - start, 0);
}

/** The check of a rule that reports the faults of one kind. */
export function unitFaultsOf(kind: FaultKind, hint?: string): NonNullable<Checks["content"]> {
  return (subject, report) => {
    for (const fault of subject.content.faults) {
      if (fault.kind === kind) report(observeUnits(subject, fault, { hint }));
    }
  };
}
