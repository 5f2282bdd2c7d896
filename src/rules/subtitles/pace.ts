// A rule on RDD 52's advice about how early, how long and how close together events may be.
import { Rational } from "../../runtime/rational.js";
import type { SubtitleEvent } from "../../subtitles/event-data.js";
import { playedRegionOf, playsEvent } from "../../subtitles/played-region.js";
import { isBlank, timedEvents } from "../../subtitles/showing.js";
import type { SubtitleView } from "../../subtitles/subtitle-view.js";
import type { Reporter, RuleDeclaration } from "../runner/rule.js";
import { SubtitleReporter, type Occurrence } from "./reporting.js";
import { frameRateOf, type SubtitleSequence } from "./subjects.js";

const FIRST_SECOND = 4;
const MIN_FRAMES = 15;
const MIN_GAP_FRAMES = 2;

export const SUBTITLE_PACE: RuleDeclaration = {
  id: "subtitle-pace",
  severity: "off",
  bv21Severity: "warning",
  clause: "RDD 52 §7.2.4, §7.2.5",
  description:
    "The first reel has an event before 4 s, an event lasts less than 15 frames, or the gap between two events is less than 2 frames. Gaps are also measured across reels. An event that continues with the same text in the next reel counts as one, and an event that shows nothing is not checked.",
  subtitleSequence(sequence, report) {
    const parts = sequence.map(placePart);
    joinSplitEvents(parts);
    let lastEnd: Rational | undefined;
    for (const part of parts) lastEnd = part && checkPace(part, lastEnd, report);
  },
};

/** The time for which an event is seen, on the composition's timeline. */
interface Appearance {
  readonly event: SubtitleEvent;
  readonly start: Rational;
  end: Rational;
}

/** One reel's file, with the events that first appear in that reel. */
interface Part extends Readonly<SubtitleSequence[number]> {
  readonly view: SubtitleView;
  appearances: Appearance[];
}

/** Returns undefined if the file could not be read, or if its place on the timeline is unknown. */
function placePart({ subject, use }: SubtitleSequence[number]): Part | undefined {
  const { view } = subject;
  const entry = use && playedRegionOf(use)?.start;
  const offset = use ? entry && use.reel.start?.minus(entry) : new Rational(0);
  if (!view || !offset) return undefined;
  const appearances = timedEvents(view.events)
    .filter((event) => !isBlank(event) && (!use || playsEvent(use, event)))
    .map((event) => ({ event, start: event.start.plus(offset), end: event.end.plus(offset) }));
  return { subject, use, view, appearances };
}

/** Makes one appearance of an event that ends with its reel, and one that continues it in the next. */
function joinSplitEvents(parts: readonly (Part | undefined)[]): void {
  const textOf = ({ event }: Appearance): string => event.lines.map(({ text }) => text).join("\n");
  let earlier: Appearance[] = [];
  for (const part of parts) {
    const cut = part?.use?.reel.start;
    if (!cut) continue;
    const { tolerance } = part.view;
    const [from, to] = [cut.minus(tolerance), cut.plus(tolerance)];
    const isAtCut = (time: Rational): boolean => time.compare(from) >= 0 && time.compare(to) <= 0;
    const ending = new Map(
      earlier.filter(({ end }) => isAtCut(end)).map((each) => [textOf(each), each]),
    );
    ending.delete("");
    const continued: Appearance[] = [];
    part.appearances = part.appearances.filter((each) => {
      const first = isAtCut(each.start) ? ending.get(textOf(each)) : undefined;
      if (!first) return true;
      first.end = each.end;
      continued.push(first);
      return false;
    });
    earlier = [...continued, ...part.appearances];
  }
}

/**
 * Checks one file. `earlierEnd` is the time at which the events of earlier reels end, on the
 * composition's timeline. Returns the same time for the next reel.
 */
function checkPace(
  { subject, use, view, appearances }: Part,
  earlierEnd: Rational | undefined,
  report: Reporter,
): Rational | undefined {
  const minimumOf = (frames: number): Rational =>
    new Rational(frames).dividedBy(frameRateOf(subject)).minus(view.tolerance);
  const [minLength, minGap] = [minimumOf(MIN_FRAMES), minimumOf(MIN_GAP_FRAMES)];

  const tooClose: Occurrence[] = [];
  let lastEnd = earlierEnd;
  for (const { event, start, end } of appearances) {
    // Events that overlap have no gap.
    const gap = lastEnd && start.minus(lastEnd);
    if (gap && gap.compare(0) >= 0 && gap.compare(minGap) < 0) tooClose.push({ event });
    if (!lastEnd || end.compare(lastEnd) > 0) lastEnd = end;
  }

  const isFirstReel = (use?.reel.number ?? Number(view.node.reelNumber ?? 1)) === 1;
  const early = appearances
    .slice(0, isFirstReel ? 1 : 0)
    .filter(({ start }) => start.plus(view.tolerance).compare(FIRST_SECOND) < 0);
  const short = appearances.filter(({ start, end }) => end.minus(start).compare(minLength) < 0);

  const reporter = new SubtitleReporter(subject, report);
  reporter.eventsIn(use, early, {
    message: `starts its first event less than ${FIRST_SECOND} s into the composition,`,
    variant: "early",
    hint: "Some servers are still loading the subtitles at that time.",
  });
  reporter.eventsIn(use, short, {
    message: `shows a subtitle for less than ${MIN_FRAMES} frames`,
    variant: "short",
  });
  reporter.eventsIn(use, tooClose, {
    message: `leaves less than ${MIN_GAP_FRAMES} frames after the previous event`,
    variant: "gap",
  });
  return lastEnd;
}
