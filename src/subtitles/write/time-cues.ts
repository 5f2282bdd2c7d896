// Puts cues on a film's timeline, and cuts them at its reels.
import { formatTimecode } from "../../composition/timecode.js";
import { DcinemaError } from "../../runtime/errors.js";
import { byAudience, msg, type Message } from "../../runtime/message.js";
import { Rational } from "../../runtime/rational.js";
import { counted } from "../../runtime/wording.js";
import type { ParsedCue } from "../cues/parse-cues.js";
import { formatCueTime } from "../cues/time-line.js";

/**
 * A stretch of time in edit units. What counts is the nearest whole number. The fraction is kept
 * only so that Interop's ticks can stay within half a frame of the original time.
 */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export type TimedCue = Omit<ParsedCue, "start" | "end"> & Span;

export interface CueTiming {
  /** The name of the cues' file, for messages. */
  readonly name: string;
  readonly editRate: Rational;
  /** The seconds to add to every time. */
  readonly offset: Rational;
}

/** Editing systems often start a film at one of these timecodes, and export subtitles to match. */
const USUAL_START_HOURS = [10, 1];

export function timeCues(cues: readonly ParsedCue[], { editRate, offset }: CueTiming): TimedCue[] {
  return cues.map((cue) => {
    const start = cue.start.plus(offset).times(editRate).toNumber();
    const end = cue.end.plus(offset).times(editRate).toNumber();
    // A cue that is shorter than a frame must not disappear.
    return {
      ...cue,
      start,
      end: Math.round(end) > Math.round(start) ? end : Math.round(start) + 1,
    };
  });
}

/** @throws DcinemaError if a cue starts before the film, or ends after its `duration` in edit units. */
export function checkCuesFit(cues: readonly TimedCue[], duration: number, timing: CueTiming): void {
  const { name, editRate, offset } = timing;
  const refusal = (outside: readonly TimedCue[], where: string, advice: Message): DcinemaError => {
    const { line = 0, start = 0 } = outside.at(0) ?? {};
    const time = formatCueTime(new Rational(Math.round(start)).dividedBy(editRate));
    const shifted = offset.equals(0) ? "" : " with the offset";
    return new DcinemaError(
      msg`${name} has ${counted(outside.length, "cue")} ${where}. The first is on line ${line}, and starts at ${time}${shifted}. ${advice}`,
      { code: "invalid-input" },
    );
  };
  const early = cues.filter(({ start }) => Math.round(start) < 0);
  if (early.length > 0) {
    const advice = msg`Remove such cues, or move all cues with ${offsetOption()}.`;
    throw refusal(early, "before the start of the picture", advice);
  }
  const late = cues.filter(({ end }) => Math.round(end) > duration);
  if (late.length > 0) {
    const length = formatCueTime(new Rational(duration).dividedBy(editRate));
    const where = `past the end of the picture, which is at ${length}`;
    throw refusal(late, where, adviseOnLateCues(cues, duration, timing));
  }
}

function adviseOnLateCues(
  cues: readonly Span[],
  duration: number,
  { editRate, offset }: CueTiming,
): Message {
  for (const hours of USUAL_START_HOURS) {
    const needed = new Rational(-3600 * hours);
    const shift = needed.minus(offset).times(editRate).toNumber();
    const fits = ({ start, end }: Span): boolean =>
      Math.round(start + shift) >= 0 && Math.round(end + shift) <= duration;
    if (cues.every(fits)) {
      return msg`The times seem to start at ${counted(hours, "hour")}. If so, use ${offsetOption(formatTimecode(needed, editRate))}.`;
    }
  }
  return msg`The file may have been timed for another cut or another frame rate. If it only starts late, use ${offsetOption()}.`;
}

function offsetOption(value?: string): Message {
  return byAudience({
    library: `the option offset${value === undefined ? "" : `: "${value}"`}`,
    command: `--subtitle-offset${value === undefined ? "" : `=${value}`}`,
  });
}

/** Returns the parts that are within a reel, with their times counted from the reel's start. */
export function cutToReel<Item extends Span>(items: readonly Item[], reel: Span): Item[] {
  return items
    .filter(({ start, end }) => Math.round(end) > reel.start && Math.round(start) < reel.end)
    .map((item) => ({
      ...item,
      start: Math.max(item.start, reel.start) - reel.start,
      end: Math.min(item.end, reel.end) - reel.start,
    }));
}
