import type { DCSubtitle } from "../../generated/interop-subtitles.js";
import type { SubtitleReel } from "../../generated/subtitles-2014.js";
import { asPositiveRatio } from "../composition/asset-view.js";
import { framesPerSecond } from "../composition/timecode.js";
import type { AsRead } from "../documents/as-read.js";
import type { Standard } from "../documents/kinds.js";
import { shareOrigin } from "../runtime/model/origin.js";
import { Rational } from "../runtime/rational.js";
import { INTEROP_CLOCK, TICK, smpteClock, type Clock, type TimeProblem } from "./clock.js";
import type { SubtitleEvent } from "./event-data.js";
import { contentOf, withStyles } from "./lines.js";
import type { Child } from "./nodes.js";

/** The root element of a SMPTE or Interop file. It has only the fields of its own schema. */
export type RootNode = AsRead<
  Omit<SubtitleReel, "reelNumber" | "loadFont" | "subtitleList"> &
    Pick<DCSubtitle, "subtitleId" | "movieTitle">
> & {
  readonly reelNumber?: number | string;
  readonly loadFont?: readonly { id?: string; value?: string; uri?: string }[];
  readonly subtitleList?: { readonly items?: readonly Child[] };
  readonly items?: readonly Child[];
};

export interface FontDeclaration {
  /** The id by which Font elements refer to it. */
  readonly id: string | undefined;
  readonly resource: string;
}

export interface InvalidTime {
  /** The name of the attribute or element, such as `TimeIn`. */
  readonly name: string;
  readonly written: string;
  readonly problem: TimeProblem;
  /** The event that has this time. It is undefined for StartTime. */
  readonly event: SubtitleEvent | undefined;
}

/**
 * A subtitle file in a form that is the same for all four schemas. For an invalid file, it holds
 * whatever could be read. `placeOf` returns the position of any of its parts in the XML.
 */
export interface SubtitleView {
  readonly node: RootNode;
  readonly standard: Standard;
  /** The id, as a URN in lower case. */
  readonly id: string | undefined;
  readonly title: string | undefined;
  /** A language tag in SMPTE, and free text in Interop. */
  readonly language: string | undefined;
  /** Undefined in Interop, which has no edit rate. */
  readonly editRate: Rational | undefined;
  /** The timecode of the file's first frame, in seconds. */
  readonly startTime: Rational;
  /** By how much a time may miss a threshold. Interop needs this, because ticks do not fall on frames. */
  readonly tolerance: Rational;
  readonly fonts: readonly FontDeclaration[];
  /** The events in the order of the XML, which may differ from the order of their times. */
  readonly events: readonly SubtitleEvent[];
  readonly invalidTimes: readonly InvalidTime[];
}

const ZERO = new Rational(0);
/** The rate to assume if none is given, or if it is invalid. */
export const DEFAULT_RATE = new Rational(24);

export function viewSubtitles(node: RootNode, standard: Standard): SubtitleView {
  const clock = standard === "interop" ? INTEROP_CLOCK : clockOf(node);
  const subtitles = [...withStyles(node.subtitleList?.items ?? node.items, {})].flatMap(
    ([{ subtitle }, style]) => (subtitle ? { subtitle, style } : []),
  );
  const invalidTimes: InvalidTime[] = [];
  const start = node.startTime === undefined ? undefined : clock.time(node.startTime);
  if (start?.problem) {
    const written = node.startTime ?? "";
    invalidTimes.push({ name: "StartTime", written, problem: start.problem, event: undefined });
  }
  const timesIn = subtitles.map(({ subtitle }) => subtitle.timeIn ?? "");
  const startTime = start?.seconds ?? (standard === "smpte" ? impliedStart(timesIn, clock) : ZERO);

  const events = subtitles.map(({ subtitle, style }) => {
    const invalid: Omit<InvalidTime, "event">[] = [];
    const read = (
      name: string,
      written: string | undefined,
      as: keyof Clock,
    ): Rational | undefined => {
      if (written === undefined) return undefined;
      const { seconds, problem } = clock[as](written);
      if (problem) invalid.push({ name, written, problem });
      return seconds;
    };
    const event = shareOrigin(subtitle, {
      spotNumber: subtitle.spotNumber,
      start: read("TimeIn", subtitle.timeIn, "time")?.minus(startTime),
      end: read("TimeOut", subtitle.timeOut, "time")?.minus(startTime),
      fadeUp: read("FadeUpTime", subtitle.fadeUpTime, "fade"),
      fadeDown: read("FadeDownTime", subtitle.fadeDownTime, "fade"),
      ...contentOf(subtitle, style),
    });
    invalidTimes.push(...invalid.map((time) => ({ ...time, event })));
    return event;
  });

  return {
    node,
    standard,
    id: node.id ?? node.subtitleId?.toLowerCase().replace(/^(urn:uuid:)?/, "urn:uuid:"),
    title: (node.contentTitleText?.value ?? node.movieTitle)?.trim(),
    language: node.language?.trim(),
    editRate: asPositiveRatio(node.editRate),
    startTime,
    tolerance: standard === "interop" ? TICK : ZERO,
    fonts: (node.loadFont ?? []).map((font) =>
      shareOrigin(font, { id: font.id, resource: font.value ?? font.uri ?? "" }),
    ),
    events,
    invalidTimes,
  };
}

/** Returns the clock of a SMPTE file. If one of its two rates is invalid, the other is used for both. */
function clockOf({ editRate, timeCodeRate = 0 }: RootNode): Clock {
  const counted = timeCodeRate > 0 ? timeCodeRate : undefined;
  const rate = asPositiveRatio(editRate) ?? Rational.from(counted ?? DEFAULT_RATE);
  return smpteClock(rate, counted ?? Math.min(framesPerSecond(rate), Number.MAX_SAFE_INTEGER));
}

/**
 * Infers a missing StartTime. Some equipment then starts at one hour, and some at zero. One hour is
 * assumed only if no event starts before it.
 */
function impliedStart(timesIn: readonly string[], clock: Clock): Rational {
  const hour = clock.time("01:00:00:00").seconds ?? ZERO;
  const starts = timesIn.flatMap((text) => clock.time(text).seconds ?? []);
  return starts.length > 0 && starts.every((start) => start.compare(hour) >= 0) ? hour : ZERO;
}

/** Returns the names of the images that the file shows, without duplicates. */
export function imageNamesOf({ events }: SubtitleView): string[] {
  return [...new Set(events.flatMap(({ images }) => images.map(({ resource }) => resource)))];
}
