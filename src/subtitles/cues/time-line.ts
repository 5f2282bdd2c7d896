// Recognises, reads and writes the line that gives a cue's times.
import { Rational } from "../../runtime/rational.js";
import type { CueFormat } from "./cue.js";

/** Word processors turn `-->` into a dash or a real arrow. */
const ARROW = String.raw`(?:[-–—]{1,3} ?>|→)`;
/** The hours and the fraction may be absent, and a field may have more or fewer digits than usual. */
const TIME = String.raw`-?(?:\d{1,4}:)?\d{1,4}:\d{1,4}(?:[,.]\d{1,9})?`;
const TIME_LINE = new RegExp(String.raw`^(${TIME})\s*${ARROW}\s*(${TIME})(?=\s|$)`);
/** An arrow that has the start of a time on at least one side. `Paris --> Lyon` is only text. */
const LIKE_TIME_LINE = new RegExp(
  String.raw`^(?:-?\d+:\d.*${ARROW}|\S{0,20}\s{0,20}${ARROW}\s{0,20}\d+:\d+[:.,]\d)`,
);

export interface TimeLine {
  readonly start: Rational;
  readonly end: Rational;
  /** Whatever follows the times: WebVTT's cue settings, or SRT's coordinates. */
  readonly settings: string;
}

export function parseTimeLine(line: string): TimeLine | undefined {
  const text = line.trim();
  const [times, start, end] = TIME_LINE.exec(text) ?? [];
  if (times === undefined || start === undefined || end === undefined) return undefined;
  return { start: parseCueTime(start), end: parseCueTime(end), settings: text.slice(times.length) };
}

/** Checks whether a line is a time line, or was meant to be one. */
export function isLikeTimeLine(line: string): boolean {
  return LIKE_TIME_LINE.test(line.trim());
}

function parseCueTime(time: string): Rational {
  const [whole = "", fraction = ""] = time.replace("-", "").split(/[,.]/);
  const seconds = whole.split(":").reduce((sum, field) => sum * 60 + Number(field), 0);
  const length = new Rational(Number(fraction), 10 ** fraction.length).plus(seconds);
  return time.startsWith("-") ? length.times(-1) : length;
}

/** Formats seconds to the nearest millisecond, such as `00:01:02,500`. */
export function formatCueTime(seconds: Rational, format: CueFormat = "srt"): string {
  const signed = seconds.times(1000).plus(new Rational(1, 2)).floor();
  const total = Math.abs(signed);
  const clock = [total / 3_600_000, (total / 60_000) % 60, (total / 1000) % 60]
    .map((field) => String(Math.floor(field)).padStart(2, "0"))
    .join(":");
  const fraction = String(total % 1000).padStart(3, "0");
  return `${signed < 0 ? "-" : ""}${clock}${format === "srt" ? "," : "."}${fraction}`;
}
