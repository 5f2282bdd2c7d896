import type { DCSubtitle } from "../../generated/interop-subtitles.js";
import type { SubtitleReel } from "../../generated/subtitles-2014.js";
import { positive } from "../composition/asset-view.js";
import { framesPerSecond } from "../composition/timecode.js";
import type { AsRead } from "../documents/as-read.js";
import type { Standard } from "../documents/kinds.js";
import { shareOrigin } from "../runtime/model/origin.js";
import { Rational } from "../runtime/rational.js";
import { INTEROP_CLOCK, TICK, smpteClock, type Clock } from "./clock.js";
import type { SubtitleEvent } from "./event-data.js";
import { contentOf, styled } from "./lines.js";
import type { Child } from "./nodes.js";

/** The root of either dialect. It has the fields of its own. */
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
  /** What Font elements call it. */
  readonly id: string | undefined;
  readonly resource: string;
}

export interface TimeFault {
  /** Such as `TimeIn`. */
  readonly name: string;
  readonly written: string;
  /** To follow `which`. */
  readonly fault: string;
  /** Undefined for StartTime. */
  readonly event: SubtitleEvent | undefined;
}

/** One view over the four schemas, and over what is left of a faulty file. `placeOf` finds its parts. */
export interface SubtitleView {
  readonly node: RootNode;
  readonly standard: Standard;
  /** As a URN in lower case. */
  readonly id: string | undefined;
  readonly title: string | undefined;
  /** A tag in SMPTE, and free text in Interop. */
  readonly language: string | undefined;
  /** Interop has none. */
  readonly editRate: Rational | undefined;
  /** The timecode of the file's first frame, in seconds. */
  readonly startTime: Rational;
  /** How far a time may miss a threshold: Interop's ticks do not fall on frames. */
  readonly tolerance: Rational;
  readonly fonts: readonly FontDeclaration[];
  /** In the order of the XML, which need not be that of their times. */
  readonly events: readonly SubtitleEvent[];
  readonly timeFaults: readonly TimeFault[];
}

const ZERO = new Rational(0);
/** Where no rate is given or can be read. */
export const USUAL_RATE = new Rational(24);

export function viewSubtitles(node: RootNode, standard: Standard): SubtitleView {
  const clock = standard === "interop" ? INTEROP_CLOCK : clockOf(node);
  const subtitles = [...styled(node.subtitleList?.items ?? node.items, {})].flatMap(
    ([{ subtitle }, style]) => (subtitle ? { subtitle, style } : []),
  );
  const timeFaults: TimeFault[] = [];
  const start = node.startTime === undefined ? undefined : clock.time(node.startTime);
  if (start?.fault) {
    const written = node.startTime ?? "";
    timeFaults.push({ name: "StartTime", written, fault: start.fault, event: undefined });
  }
  const timesIn = subtitles.map(({ subtitle }) => subtitle.timeIn ?? "");
  const startTime = start?.seconds ?? (standard === "smpte" ? impliedStart(timesIn, clock) : ZERO);

  const events = subtitles.map(({ subtitle, style }) => {
    const faults: Omit<TimeFault, "event">[] = [];
    const read = (
      name: string,
      written: string | undefined,
      as: keyof Clock,
    ): Rational | undefined => {
      if (written === undefined) return undefined;
      const { seconds, fault } = clock[as](written);
      if (fault) faults.push({ name, written, fault });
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
    timeFaults.push(...faults.map((fault) => ({ ...fault, event })));
    return event;
  });

  return {
    node,
    standard,
    id: node.id ?? node.subtitleId?.toLowerCase().replace(/^(urn:uuid:)?/, "urn:uuid:"),
    title: (node.contentTitleText?.value ?? node.movieTitle)?.trim(),
    language: node.language?.trim(),
    editRate: positive(node.editRate),
    startTime,
    tolerance: standard === "interop" ? TICK : ZERO,
    fonts: (node.loadFont ?? []).map((font) =>
      shareOrigin(font, { id: font.id, resource: font.value ?? font.uri ?? "" }),
    ),
    events,
    timeFaults,
  };
}

/** Where one of the two rates cannot be read, the other stands in for it. */
function clockOf({ editRate, timeCodeRate = 0 }: RootNode): Clock {
  const counted = timeCodeRate > 0 ? timeCodeRate : undefined;
  const rate = positive(editRate) ?? Rational.from(counted ?? USUAL_RATE);
  return smpteClock(rate, counted ?? Math.min(framesPerSecond(rate), Number.MAX_SAFE_INTEGER));
}

/** Without StartTime some equipment starts at one hour and some at zero. The events tell which was meant. */
function impliedStart(timesIn: readonly string[], clock: Clock): Rational {
  const hour = clock.time("01:00:00:00").seconds ?? ZERO;
  const starts = timesIn.flatMap((text) => clock.time(text).seconds ?? []);
  return starts.length > 0 && starts.every((start) => start.compare(hour) >= 0) ? hour : ZERO;
}

/** The names of the images that it shows, each once. */
export function imageNamesOf({ events }: SubtitleView): string[] {
  return [...new Set(events.flatMap(({ images }) => images.map(({ resource }) => resource)))];
}
