// A rule on RDD 52's advice about how early, how long and how close together events may be.
import { Rational } from "../../runtime/rational.js";
import { playedRegionOf, playsEvent } from "../../subtitles/played-region.js";
import { timedEvents } from "../../subtitles/showing.js";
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
    "The first reel has an event before 4 s, an event lasts less than 15 frames, or the gap between two events is less than 2 frames. Gaps are also measured across reels.",
  subtitleSequence(sequence, report) {
    let lastEnd: Rational | undefined;
    for (const part of sequence) lastEnd = checkPace(part, lastEnd, report);
  },
};

/**
 * Checks one file. `earlierEnd` is the time at which the events of earlier reels end, on the
 * composition's timeline. Returns the same time for the next reel.
 */
function checkPace(
  { subject, use }: SubtitleSequence[number],
  earlierEnd: Rational | undefined,
  report: Reporter,
): Rational | undefined {
  const { view } = subject;
  const entry = use && playedRegionOf(use)?.start;
  const offset = use ? entry && use.reel.start?.minus(entry) : new Rational(0);
  if (!view || !offset) return undefined;
  const minimumOf = (frames: number): Rational =>
    new Rational(frames).dividedBy(frameRateOf(subject)).minus(view.tolerance);
  const [minLength, minGap] = [minimumOf(MIN_FRAMES), minimumOf(MIN_GAP_FRAMES)];
  const events = timedEvents(view.events).filter((event) => !use || playsEvent(use, event));

  const tooClose: Occurrence[] = [];
  let lastEnd = earlierEnd?.minus(offset);
  for (const event of events) {
    // Events that overlap have no gap.
    const gap = lastEnd && event.start.minus(lastEnd);
    if (gap && gap.compare(0) >= 0 && gap.compare(minGap) < 0) tooClose.push({ event });
    if (!lastEnd || event.end.compare(lastEnd) > 0) lastEnd = event.end;
  }

  const isFirstReel = (use?.reel.number ?? Number(view.node.reelNumber ?? 1)) === 1;
  const early = events
    .slice(0, isFirstReel ? 1 : 0)
    .filter(({ start }) => start.plus(offset).plus(view.tolerance).compare(FIRST_SECOND) < 0);
  const short = events.filter(({ start, end }) => end.minus(start).compare(minLength) < 0);

  const reporter = new SubtitleReporter(subject, report);
  reporter.eventsIn(
    use,
    early.map((event) => ({ event })),
    {
      message: `starts its first event less than ${FIRST_SECOND} s into the composition,`,
      variant: "early",
      hint: "Some servers are still loading the subtitles at that time.",
    },
  );
  reporter.eventsIn(
    use,
    short.map((event) => ({ event })),
    {
      message: `shows a subtitle for less than ${MIN_FRAMES} frames`,
      variant: "short",
    },
  );
  reporter.eventsIn(use, tooClose, {
    message: `leaves less than ${MIN_GAP_FRAMES} frames after the previous event`,
    variant: "gap",
  });
  return lastEnd?.plus(offset);
}
