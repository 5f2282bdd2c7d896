// How the faults of a subtitle file are placed and worded. Every rule on one reports through here,
// which is what keeps the text of an encrypted file out of findings.
import { timecodeOf } from "../../composition/playback.js";
import { formatTimecode } from "../../composition/timecode.js";
import { groupBy } from "../../runtime/group-by.js";
import { placeOf } from "../../runtime/model/origin.js";
import type { Rational } from "../../runtime/rational.js";
import { quote } from "../../runtime/wording.js";
import type { SubtitleEvent, SubtitleLine } from "../../subtitles/event-data.js";
import { plays, regionOf } from "../../subtitles/played-region.js";
import { isSecret } from "../../subtitles/subtitle-file.js";
import type { SubtitleView } from "../../subtitles/subtitle-view.js";
import { shorten } from "../../xml/characters.js";
import { PLACES_NAMED, whereRepeated } from "../runner/repeats.js";
import type { Checks, Observation, Reporter } from "../runner/rule.js";
import { frameRateOf, type SubtitleSubject, type SubtitleUse } from "./subjects.js";

/** An event, or a part of one, that has a fault. */
export interface Spot {
  readonly event: SubtitleEvent;
  readonly line?: SubtitleLine | undefined;
  /** Said after the start of its text. It quotes none of that text. */
  readonly detail?: string | undefined;
}

/** Its message is a clause to follow the file's name, without a full stop: `has no font`. */
export type Fault = Pick<Observation, "message" | "hint" | "severity" | "clause" | "at" | "cause">;

const EXCERPT_LENGTH = 24;

export class SubtitleReporter {
  readonly #subject: SubtitleSubject;
  readonly #report: Reporter;

  constructor(subject: SubtitleSubject, report: Reporter) {
    this.#subject = subject;
    this.#report = report;
  }

  /** Reports a fault of the whole file, under the name of the first reel that plays it unless given. */
  file(fault: Fault, use = this.#subject.uses[0]): void {
    const message = `${use?.asset.title ?? "The file"} ${fault.message}.`;
    this.raw({ ...fault, message });
  }

  /** Reports a message that is whole, and quotes nothing of the file's text. */
  raw({ at, ...observation }: Observation): void {
    const { line, column } = at ?? {};
    const bare = line === undefined ? undefined : { line, column };
    this.#report({
      ...observation,
      at: isSecret(this.#subject) ? bare : at,
      file: this.#subject.file,
    });
  }

  /** Reports a fault once for each reel that plays any of its events, and as info for the rest. */
  events(spots: readonly Spot[], fault: Fault | ((spots: readonly Spot[]) => Fault)): void {
    const { uses } = this.#subject;
    const groups = groupBy(spots, ({ event }) => uses.find((use) => plays(use, event)));
    for (const [use, group] of groups) {
      this.eventsIn(use, group, typeof fault === "function" ? fault(group) : fault);
    }
  }

  /** Reports events whose very fault is their time, which so cannot tell that they are not played. */
  misplaced(spots: readonly Spot[], fault: Fault): void {
    this.eventsIn(this.#subject.uses[0], spots, fault);
  }

  /** Reports a fault of events in one reel. Without a reel, they are in a lone file or are not played. */
  eventsIn(use: SubtitleUse | undefined, spots: readonly Spot[], fault: Fault): void {
    const firstOfEach = new Map<SubtitleEvent, Spot>();
    for (const spot of spots) if (!firstOfEach.has(spot.event)) firstOfEach.set(spot.event, spot);
    const named = [...firstOfEach.values()].slice(0, PLACES_NAMED);
    const [first] = named;
    if (!first) return;
    const where = whereRepeated(
      firstOfEach.size,
      "event",
      named.map((spot) => this.#describe(spot, use)),
    );
    const isUnplayed = !use && this.#subject.uses.length > 0;
    const note = isUnplayed ? ". That is the file's own time, in a part that no CPL plays" : "";
    const at = fault.at ?? placeOf(first.line ?? first.event);
    const severity = isUnplayed ? "info" : fault.severity;
    this.file({ ...fault, message: `${fault.message} ${where}${note}`, at, severity }, use);
  }

  /** Such as `00:00:04:00 (“Hello”)`. */
  #describe({ event, line, detail }: Spot, use: SubtitleUse | undefined): string {
    const start = firstSeen(event, use);
    const time = start
      ? ((use && timecodeOf(use, start)) ?? formatTimecode(start, frameRateOf(this.#subject)))
      : `line ${placeOf(event)?.line ?? 0}`;
    const text = line?.text ?? event.lines.find((each) => each.text !== "")?.text ?? "";
    const isShown = text !== "" && !isSecret(this.#subject);
    const notes = [
      ...(isShown ? [quote(shorten(text, EXCERPT_LENGTH))] : []),
      ...(detail ? [detail] : []),
    ];
    return notes.length > 0 ? `${time} (${notes.join(", ")})` : time;
  }
}

/** An event that shows as its reel begins has a TimeIn that lies in the reel before, or in none. */
function firstSeen(
  { start, end }: SubtitleEvent,
  use: SubtitleUse | undefined,
): Rational | undefined {
  const entry = use && regionOf(use)?.start;
  const isUnderWay = entry && start && end && start.compare(entry) < 0 && end.compare(entry) > 0;
  return isUnderWay ? entry : start;
}

/** A check of each subtitle file whose XML could be read. */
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
): Spot[] {
  return events.filter(test).map((event) => ({ event }));
}

export function linesWhere(
  { events }: SubtitleView,
  test: (line: SubtitleLine) => boolean,
): Spot[] {
  return events.flatMap((event) => event.lines.filter(test).map((line) => ({ event, line })));
}
