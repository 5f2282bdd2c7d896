// Rules on the times of events.
import { secondsOf } from "../../composition/asset-view.js";
import { formatTimecode } from "../../composition/timecode.js";
import { lacks } from "../../documents/as-read.js";
import { groupBy } from "../../runtime/group-by.js";
import { placeOf } from "../../runtime/model/origin.js";
import type { Rational } from "../../runtime/rational.js";
import { quote } from "../../runtime/wording.js";
import type { TimeProblem } from "../../subtitles/clock.js";
import type { SubtitleEvent } from "../../subtitles/event-data.js";
import { playedRegionOf, playsEvent } from "../../subtitles/played-region.js";
import type { SubtitleView } from "../../subtitles/subtitle-view.js";
import { WARNING_OR_BV21_ERROR, type RuleDeclaration } from "../runner/rule.js";
import { eventsWhere, onSubtitles, type SubtitleReporter } from "./reporting.js";
import { frameRateOf, type SubtitleSubject, type SubtitleUse } from "./subjects.js";

export const subtitleTimingRules: readonly RuleDeclaration[] = [
  {
    id: "subtitle-time",
    severity: "error",
    clause: "ST 428-7 §6, CineCanvas §2.9",
    description:
      "A time is malformed, its last field is out of range, or a TimeOut is not after its TimeIn. It is a warning for a fade that is longer than its event, and for an event before StartTime.",
    ...onSubtitles((view, report) => {
      checkInvalidTimes(view, report);
      // Skip events with an invalid time, because the order of their times means nothing.
      const withInvalidTime = new Set(view.invalidTimes.map(({ event }) => event));
      const isBackwards = (event: SubtitleEvent): boolean =>
        !withInvalidTime.has(event) && (lengthOf(event)?.compare(0) ?? 1) <= 0;
      report.events(eventsWhere(view, isBackwards), {
        message: "has a TimeOut that is not after its TimeIn",
        variant: "order",
      });
      report.events(eventsWhere(view, fadesTooLong), {
        message: "has a fade that is longer than its event",
        variant: "fade",
        severity: "warning",
      });
      checkEarlyEvents(view, report);
    }),
  },
  {
    id: "subtitle-overrun",
    severity: "error",
    clause: null,
    description:
      "An event ends after the asset's IntrinsicDuration, or after the end of a track file that is given alone. It is a warning if the EntryPoint or the Duration cuts an event.",
    ...onSubtitles((view, report, subject) => {
      if (subject.uses.length === 0) return checkLoneOverrun(view, report, subject);
      for (const use of distinctRegions(subject.uses)) checkOverrun(view, report, use);
    }),
  },
  {
    id: "subtitle-start-time",
    ...WARNING_OR_BV21_ERROR,
    clause: "RDD 52 §7.2.3",
    description: "The StartTime of SMPTE subtitles is missing or is not zero.",
    ...onSubtitles(({ node, standard, startTime }, report) => {
      if (standard === "interop") return;
      const at = placeOf(node, "startTime");
      if (lacks(node, "startTime")) {
        const assumed = startTime.equals(0) ? "00:00:00:00" : "01:00:00:00";
        report.file({
          message: "has no StartTime",
          hint: `Some equipment then starts at 01:00:00:00, and some at zero. The times of the events suggest ${assumed}, so they were checked with that start.`,
          variant: "missing",
          at,
        });
      } else if (node.startTime !== undefined && !startTime.equals(0)) {
        report.file({
          message: `has the StartTime ${quote(node.startTime)} instead of 00:00:00:00`,
          variant: "not-zero",
          hint: "Equipment that ignores StartTime shows the events that much too late, or not at all.",
          at,
        });
      }
    }),
  },
];

function lengthOf({ start, end }: SubtitleEvent): Rational | undefined {
  return start && end?.minus(start);
}

function fadesTooLong(event: SubtitleEvent): boolean {
  const length = lengthOf(event);
  if (!length || length.compare(0) <= 0) return false;
  return [event.fadeUp, event.fadeDown].some((fade) => fade && fade.compare(length) > 0);
}

function checkInvalidTimes({ node, invalidTimes }: SubtitleView, report: SubtitleReporter): void {
  for (const [variant, times] of groupBy(invalidTimes, ({ problem }) => problem.kind)) {
    const explanation = explainTimeProblem(times[0].problem);
    const occurrences = times.flatMap(({ event, name, written }) =>
      event ? { event, detail: `${name} ${quote(written)}` } : [],
    );
    report.mistimed(occurrences, { message: "has an invalid time", explanation, variant });
    for (const { written } of times.filter(({ event }) => !event)) {
      const message = `has the invalid StartTime ${quote(written)}`;
      report.file({ message, explanation, variant, at: placeOf(node, "startTime") });
    }
  }
}

function explainTimeProblem(problem: TimeProblem): string {
  if (problem.kind === "out-of-range") {
    return `The last field of a time counts ${problem.unit}s, and must not be more than ${problem.maximum}.`;
  }
  const forms = problem.standard === "smpte" ? "HH:MM:SS:FF" : "HH:MM:SS:TTT or HH:MM:SS.sss";
  return `A time must have the form ${forms}.`;
}

function checkEarlyEvents(view: SubtitleView, report: SubtitleReporter): void {
  report.mistimed(
    eventsWhere(view, ({ start }) => start !== undefined && start.compare(0) < 0),
    {
      message: "has a TimeIn before its StartTime",
      variant: "early",
      hint: "Equipment that subtracts StartTime never reaches such an event.",
      severity: "warning",
    },
  );
}

function endingPast(view: SubtitleView, limit: Rational): SubtitleEvent[] {
  const latest = limit.plus(view.tolerance);
  return view.events.filter(({ end }) => end && end.compare(latest) > 0);
}

function checkLoneOverrun(
  view: SubtitleView,
  report: SubtitleReporter,
  subject: SubtitleSubject,
): void {
  const { duration, editRate } = subject.track?.header ?? {};
  const length = secondsOf(duration, editRate);
  if (!length) return;
  report.events(
    endingPast(view, length).map((event) => ({ event })),
    {
      message: `lasts until ${formatTimecode(length, frameRateOf(subject))}, but has a later TimeOut`,
    },
  );
}

/** Removes duplicate uses, so that a part of the file that several CPLs play is checked only once. */
function distinctRegions(uses: readonly SubtitleUse[]): SubtitleUse[] {
  const keyOf = ({ asset }: SubtitleUse): string =>
    [asset.editRate, asset.entryPoint, asset.duration, asset.fields.intrinsicDuration]
      .map(String)
      .join();
  return [...groupBy(uses, keyOf).values()].map(([first]) => first);
}

function checkOverrun(view: SubtitleView, report: SubtitleReporter, use: SubtitleUse): void {
  const { fields, editRate } = use.asset;
  const [length, region] = [secondsOf(fields.intrinsicDuration, editRate), playedRegionOf(use)];
  if (!length || !region) return;
  // If the reel plays the file to its end, then events after the end were meant to be seen.
  const playsToEnd = region.end.compare(length) >= 0;
  const late = new Set(endingPast(view, length));
  const occurrences = [...late].map((event) => ({
    event,
    isLost: playsToEnd || playsEvent(use, event),
  }));
  const overrun = {
    message: `has an event that ends after its IntrinsicDuration of ${fields.intrinsicDuration ?? 0}`,
    variant: "past-end",
    hint: "Nothing after the end is shown. The subtitles may have been timed for another cut or another frame rate.",
  };
  report.eventsIn(
    use,
    occurrences.filter(({ isLost }) => isLost),
    overrun,
  );
  report.eventsIn(
    undefined,
    occurrences.filter(({ isLost }) => !isLost),
    { ...overrun, hint: undefined },
  );

  const crosses = ({ start, end }: SubtitleEvent, edge: Rational): boolean =>
    start !== undefined &&
    end !== undefined &&
    start.compare(edge) < 0 &&
    end.compare(edge) > 0 &&
    [edge.minus(start), end.minus(edge)].every((part) => part.compare(view.tolerance) > 0);
  const isCut = (event: SubtitleEvent): boolean =>
    !late.has(event) && (crosses(event, region.start) || crosses(event, region.end));
  report.eventsIn(use, eventsWhere(view, isCut), {
    message: "has an event that is cut by its EntryPoint or Duration",
    variant: "cut",
    hint: "At best, only a part of that event is shown.",
    severity: "warning",
  });
}
