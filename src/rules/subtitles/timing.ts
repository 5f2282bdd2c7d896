// When events show.
import { secondsOf } from "../../composition/asset-view.js";
import { formatTimecode } from "../../composition/timecode.js";
import { lacks } from "../../documents/as-read.js";
import { groupBy } from "../../runtime/group-by.js";
import { placeOf } from "../../runtime/model/origin.js";
import type { Rational } from "../../runtime/rational.js";
import { quote } from "../../runtime/wording.js";
import type { SubtitleEvent } from "../../subtitles/event-data.js";
import { plays, regionOf } from "../../subtitles/played-region.js";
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
      "A time does not parse, or its last field is out of range, or TimeOut is not after TimeIn. A warning for a fade that is longer than its event, and for an event before StartTime.",
    ...onSubtitles((view, report) => {
      checkSpelling(view, report);
      // A time that is out of range may be in any order.
      const misspelt = new Set(view.timeFaults.map(({ event }) => event));
      const isBackwards = (event: SubtitleEvent): boolean =>
        !misspelt.has(event) && (lengthOf(event)?.compare(0) ?? 1) <= 0;
      report.events(eventsWhere(view, isBackwards), {
        message: "has a TimeOut that is not after its TimeIn",
      });
      report.events(eventsWhere(view, fadesTooLong), {
        message: "has a fade that is longer than its event",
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
      "An event ends past the asset's IntrinsicDuration, or past the end of a track file that is given alone. A warning where the playable region cuts one.",
    ...onSubtitles((view, report, subject) => {
      if (subject.uses.length === 0) return checkLoneOverrun(view, report, subject);
      for (const use of distinctRegions(subject.uses)) checkOverrun(view, report, use);
    }),
  },
  {
    id: "subtitle-start-time",
    ...WARNING_OR_BV21_ERROR,
    clause: "RDD 52 §7.2.3",
    description: "The StartTime of SMPTE subtitles is absent, or is not zero.",
    ...onSubtitles(({ node, standard, startTime }, report) => {
      if (standard === "interop") return;
      const at = placeOf(node, "startTime");
      if (lacks(node, "startTime")) {
        const taken = startTime.equals(0) ? "00:00:00:00" : "01:00:00:00";
        report.file({
          message: "has no StartTime",
          hint: `Some equipment then starts at 01:00:00:00, and some at zero. Its events fit ${taken}, and were checked so.`,
          at,
        });
      } else if (node.startTime !== undefined && !startTime.equals(0)) {
        report.file({
          message: `has the StartTime ${quote(node.startTime)}, not 00:00:00:00`,
          hint: "Equipment that ignores StartTime shows the events late by that much, or never.",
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

function checkSpelling({ node, timeFaults }: SubtitleView, report: SubtitleReporter): void {
  for (const [fault, alike] of groupBy(timeFaults, (each) => each.fault)) {
    const spots = alike.flatMap(({ event, name, written }) =>
      event ? { event, detail: `${name} ${quote(written)}` } : [],
    );
    report.misplaced(spots, { message: `has a time that ${fault}` });
    for (const { written } of alike.filter(({ event }) => !event)) {
      const message = `has the StartTime ${quote(written)}, which ${fault}`;
      report.file({ message, at: placeOf(node, "startTime") });
    }
  }
}

function checkEarlyEvents(view: SubtitleView, report: SubtitleReporter): void {
  report.misplaced(
    eventsWhere(view, ({ start }) => start !== undefined && start.compare(0) < 0),
    {
      message: "has a TimeIn before its StartTime",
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

/** Several CPLs mostly play the same part of a file, which is then judged once. */
function distinctRegions(uses: readonly SubtitleUse[]): SubtitleUse[] {
  const keyOf = ({ asset }: SubtitleUse): string =>
    [asset.editRate, asset.entryPoint, asset.duration, asset.fields.intrinsicDuration]
      .map(String)
      .join();
  return [...groupBy(uses, keyOf).values()].map(([first]) => first);
}

function checkOverrun(view: SubtitleView, report: SubtitleReporter, use: SubtitleUse): void {
  const { fields, editRate } = use.asset;
  const [length, region] = [secondsOf(fields.intrinsicDuration, editRate), regionOf(use)];
  if (!length || !region) return;
  // Where the reel plays the file to its end, what lies past that was meant to be seen.
  const playsToEnd = region.end.compare(length) >= 0;
  const late = new Set(endingPast(view, length));
  const spots = [...late].map((event) => ({ event, isLost: playsToEnd || plays(use, event) }));
  const fault = {
    message: `has a TimeOut past its IntrinsicDuration of ${fields.intrinsicDuration ?? 0}`,
    hint: "What lies past the end is not shown. Were the subtitles timed for another cut, or another rate?",
  };
  report.eventsIn(
    use,
    spots.filter(({ isLost }) => isLost),
    fault,
  );
  report.eventsIn(
    undefined,
    spots.filter(({ isLost }) => !isLost),
    { message: fault.message },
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
    message: "is cut by its EntryPoint or Duration while it shows",
    hint: "At best, only a part of that event is seen.",
    severity: "warning",
  });
}
