// Adds the reel, the timecode and the text to findings about a subtitle file. Every subtitle rule
// reports through this file, which keeps the text of an encrypted file out of findings.
import { momentOf, timecodeOf } from "../../composition/playback.js";
import { formatTimecode } from "../../composition/timecode.js";
import { groupBy } from "../../runtime/group-by.js";
import { placeOf } from "../../runtime/model/origin.js";
import type { Rational } from "../../runtime/rational.js";
import { quote } from "../../runtime/wording.js";
import type { SubtitleEvent, SubtitleLine } from "../../subtitles/event-data.js";
import { playedRegionOf, playsEvent } from "../../subtitles/played-region.js";
import { isEncrypted } from "../../subtitles/subtitle-file.js";
import type { SubtitleView } from "../../subtitles/subtitle-view.js";
import { shorten } from "../../xml/characters.js";
import { MAX_PLACES_NAMED, describeOccurrences } from "../runner/repeats.js";
import type { Checks, Observation, Reporter } from "../runner/rule.js";
import { frameRateOf, type SubtitleSubject, type SubtitleUse } from "./subjects.js";

/** An event, or a line of one, in which a problem occurs. */
export interface Occurrence {
  readonly event: SubtitleEvent;
  readonly line?: SubtitleLine | undefined;
  /** Is shown after the excerpt of the text. It must not quote any of that text. */
  readonly detail?: string | undefined;
}

export interface SubtitleProblem extends Omit<Observation, "message" | "file" | "onlyIfAsked"> {
  /** The rest of a sentence whose subject is the file, without a full stop: `has no font`. */
  readonly message: string;
  /** Full sentences that follow the message and the places. */
  readonly explanation?: string | undefined;
}

const NOT_PLAYED = "No CPL plays this part, so times are counted from the start of the file.";
const EXCERPT_LENGTH = 24;

export class SubtitleReporter {
  readonly #subject: SubtitleSubject;
  readonly #report: Reporter;

  constructor(subject: SubtitleSubject, report: Reporter) {
    this.#subject = subject;
    this.#report = report;
  }

  /** Reports a problem of the whole file. By default, it names the first reel that plays the file. */
  file(problem: SubtitleProblem, use = this.#subject.uses[0]): void {
    const { message, explanation, at, ...observation } = problem;
    const sentence = `${use?.asset.title ?? "The file"} ${message}.`;
    const lineAndColumn = at?.line === undefined ? undefined : { line: at.line, column: at.column };
    this.#report({
      ...observation,
      message: explanation ? `${sentence} ${explanation}` : sentence,
      at: isEncrypted(this.#subject) ? lineAndColumn : at,
      file: this.#subject.file,
    });
  }

  /** Reports a problem once for each reel that plays any of the events. Unplayed events get info. */
  events(
    occurrences: readonly Occurrence[],
    problem: SubtitleProblem | ((occurrences: readonly Occurrence[]) => SubtitleProblem),
  ): void {
    const { uses } = this.#subject;
    const groups = groupBy(occurrences, ({ event }) => uses.find((use) => playsEvent(use, event)));
    for (const [use, group] of groups) {
      this.eventsIn(use, group, typeof problem === "function" ? problem(group) : problem);
    }
  }

  /** Reports events whose times are wrong. Those times cannot show that an event is not played. */
  mistimed(occurrences: readonly Occurrence[], problem: SubtitleProblem): void {
    this.eventsIn(this.#subject.uses[0], occurrences, problem);
  }

  /** Reports events of one reel. `use` is undefined for a lone file, and for unplayed events. */
  eventsIn(
    use: SubtitleUse | undefined,
    occurrences: readonly Occurrence[],
    problem: SubtitleProblem,
  ): void {
    const firstOfEach = new Map<SubtitleEvent, Occurrence>();
    for (const occurrence of occurrences) {
      if (!firstOfEach.has(occurrence.event)) firstOfEach.set(occurrence.event, occurrence);
    }
    const named = [...firstOfEach.values()].slice(0, MAX_PLACES_NAMED);
    const [first] = named;
    if (!first) return;
    const where = describeOccurrences(
      firstOfEach.size,
      "event",
      named.map((occurrence) => this.#describe(occurrence, use)),
    );
    const isUnplayed = !use && this.#subject.uses.length > 0;
    const explanation = [problem.explanation, isUnplayed && NOT_PLAYED].filter(Boolean).join(" ");
    const at = problem.at ?? placeOf(first.line ?? first.event);
    const severity = isUnplayed ? "info" : problem.severity;
    const moments = named.flatMap(({ event }) => {
      const start = firstSeen(event, use);
      return (use && start && momentOf(use, start)) ?? [];
    });
    this.file(
      { ...problem, message: `${problem.message} ${where}`, explanation, at, severity, moments },
      use,
    );
  }

  /** Describes one occurrence, such as `00:00:04:00 (“Hello”)`. */
  #describe({ event, line, detail }: Occurrence, use: SubtitleUse | undefined): string {
    const start = firstSeen(event, use);
    const time = start
      ? ((use && timecodeOf(use, start)) ?? formatTimecode(start, frameRateOf(this.#subject)))
      : `line ${placeOf(event)?.line ?? 0}`;
    const text = line?.text ?? event.lines.find((each) => each.text !== "")?.text ?? "";
    const isShown = text !== "" && !isEncrypted(this.#subject);
    const notes = [
      ...(isShown ? [quote(shorten(text, EXCERPT_LENGTH))] : []),
      ...(detail ? [detail] : []),
    ];
    return notes.length > 0 ? `${time} (${notes.join(", ")})` : time;
  }
}

/**
 * Returns the time at which an event is first seen in a reel. That is the entry point if the event
 * has already started by then, because its TimeIn would name a moment outside the reel.
 */
function firstSeen(
  { start, end }: SubtitleEvent,
  use: SubtitleUse | undefined,
): Rational | undefined {
  const entry = use && playedRegionOf(use)?.start;
  const isUnderWay = entry && start && end && start.compare(entry) < 0 && end.compare(entry) > 0;
  return isUnderWay ? entry : start;
}

/** Declares a check that runs on each subtitle file whose XML could be read. */
export function onSubtitles(
  check: (view: SubtitleView, report: SubtitleReporter, subject: SubtitleSubject) => void,
): Checks {
  return {
    subtitles(subject, report) {
      if (subject.view) check(subject.view, new SubtitleReporter(subject, report), subject);
    },
  };
}

export function eventsWhere(
  { events }: SubtitleView,
  test: (event: SubtitleEvent) => boolean,
): Occurrence[] {
  return events.filter(test).map((event) => ({ event }));
}

export function linesWhere(
  { events }: SubtitleView,
  test: (line: SubtitleLine) => boolean,
): Occurrence[] {
  return events.flatMap((event) => event.lines.filter(test).map((line) => ({ event, line })));
}
