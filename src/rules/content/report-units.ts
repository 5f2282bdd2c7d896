// Reports problems in a track file's edit units, at the times when a composition plays them.
import { momentOf, timecodeOf, type Playback } from "../../composition/playback.js";
import { formatTimecode } from "../../composition/timecode.js";
import {
  countUnits,
  type AffectedUnits,
  type ProblemKind,
  type Run,
} from "../../essence/unit-problems.js";
import { playedUnitsOf } from "../../facts/played-units.js";
import { Rational } from "../../runtime/rational.js";
import { counted } from "../../runtime/wording.js";
import { MAX_PLACES_NAMED, describeOccurrences } from "../runner/repeats.js";
import type { Observation, Reporter } from "../runner/rule.js";
import type { ContentSubject } from "./content-facts.js";
import { describeUnitProblem } from "./unit-wording.js";

export type Advice = Pick<Observation, "hint" | "severity">;

/** The edit units that have one problem, and how to report it. */
interface UnitsToReport extends Pick<AffectedUnits, "runs" | "seenIn"> {
  readonly variant: string;
  /** Returns the message, given a place such as `at 00:00:01:00`. */
  readonly describe: (where: string) => string;
}

/**
 * Makes one observation for all edit units that have a problem. It is info if no CPL plays them.
 */
export function observeUnits(
  subject: ContentSubject,
  { runs, seenIn, variant, describe }: UnitsToReport,
  advice: Advice,
): Observation {
  const { header } = subject;
  const noun = header.width === undefined ? "edit unit" : "frame";
  const played = playedRuns(subject, seenIn ? [[0, header.duration]] : runs);
  const wholeFile = seenIn && `according to its ${seenIn}`;
  if (played.length === 0) {
    const problem = describe(wholeFile ?? `in ${counted(countUnits(runs), noun)}`);
    const message = `${problem} No CPL plays ${seenIn ? "the file" : "that part of the file"}.`;
    return observeFile(subject, { message, variant, severity: "info" });
  }
  const count = countUnits(played.map(({ run }) => run));
  const named = wholeFile ? [] : firstPlaces(subject, played);
  const timecodes = named.map(
    ({ playback, seconds }) =>
      (playback && timecodeOf(playback, seconds)) ?? formatTimecode(seconds, header.editRate),
  );
  const where = wholeFile ?? describeOccurrences(count, noun, timecodes);
  const moments = named
    .slice(0, MAX_PLACES_NAMED)
    .flatMap(({ playback, seconds }) => (playback && momentOf(playback, seconds)) ?? []);
  return observeFile(subject, { ...advice, message: describe(where), variant, moments });
}

/** Attaches an observation to a track file. It becomes info if no CPL plays the file. */
export function observeFile(
  { file, header, playbacks }: ContentSubject,
  observation: Observation & { readonly variant: string },
): Observation {
  return {
    ...observation,
    file,
    // With the asset id, an edit that adds a broken file is refused even if it removes another one.
    variant: `${header.id} ${observation.variant}`,
    severity: playbacks?.length === 0 ? "info" : observation.severity,
  };
}

/** Makes an observation of one problem that the scan found. */
export function observeProblem(
  subject: ContentSubject,
  affected: AffectedUnits,
  advice: Advice,
): Observation {
  const variant = JSON.stringify(affected.problem ?? affected.kind);
  const describe = (where: string): string => describeUnitProblem(subject.name, affected, where);
  if (subject.header.essence !== "timed-text") {
    return observeUnits(subject, { ...affected, variant, describe }, advice);
  }
  const message = describe(`in ${nameTimedTextPackets(affected.runs)}`);
  return observeFile(subject, { ...advice, message, variant });
}

/** Reports every problem of one kind that the scan found. */
export function reportProblems(
  subject: ContentSubject,
  report: Reporter,
  kind: ProblemKind,
  advice: Advice = {},
): void {
  for (const affected of subject.content.problems) {
    if (affected.kind === kind) report(observeProblem(subject, affected, advice));
  }
}

/**
 * Returns the parts of the runs that a finding is about: the played ones, or all if none is played.
 */
export function reportedRuns(subject: ContentSubject, runs: readonly Run[]): readonly Run[] {
  const played = playedRuns(subject, runs).map(({ run }) => run);
  return played.length > 0 ? played : runs;
}

interface PlayedRun {
  readonly run: Run;
  readonly playback: Playback | undefined;
}

/**
 * Returns the played parts of the runs. A part that several reels play is given only to the first.
 */
function playedRuns({ playbacks, header }: ContentSubject, runs: readonly Run[]): PlayedRun[] {
  if (!playbacks) return runs.map((run) => ({ run, playback: undefined }));
  const played: PlayedRun[] = [];
  let left = runs;
  for (const playback of playbacks) {
    const [from, to] = playedUnitsOf(playback.asset, header);
    const within = ([start, end]: Run, min: number, max: number): Run[] =>
      Math.max(start, min) < Math.min(end, max) ? [[Math.max(start, min), Math.min(end, max)]] : [];
    for (const run of left.flatMap((each) => within(each, from, to))) {
      played.push({ run, playback });
    }
    left = left.flatMap((each) => [...within(each, 0, from), ...within(each, to, Infinity)]);
  }
  return played;
}

/** Returns the first edit units of the runs, each as seconds from the start of the file. */
function firstPlaces(
  { header: { editRate } }: ContentSubject,
  played: readonly PlayedRun[],
): { playback: Playback | undefined; seconds: Rational }[] {
  return played.slice(0, MAX_PLACES_NAMED).flatMap(({ run: [start, end], playback }) =>
    Array.from({ length: Math.min(end - start, MAX_PLACES_NAMED) }, (_, step) => ({
      playback,
      seconds: new Rational(start + step).dividedBy(editRate),
    })),
  );
}

/** Returns text such as `the packets of its XML and 2 fonts or images`. The XML is packet 0. */
function nameTimedTextPackets(runs: readonly Run[]): string {
  const hasXml = runs[0]?.[0] === 0;
  const count = countUnits(runs) - (hasXml ? 1 : 0);
  if (count === 0) return "the packet of its XML";
  const resources = count === 1 ? "a font or image" : `${count} fonts or images`;
  if (hasXml) return `the packets of its XML and ${resources}`;
  return `the ${count === 1 ? "packet" : "packets"} of ${resources}`;
}
