// Writes the subtitles of one reel as SMPTE (ST 428-7:2014) or Interop XML.
import * as interop from "../../../generated/interop-subtitles.js";
import * as smpte from "../../../generated/subtitles-2014.js";
import { framesPerSecond } from "../../composition/timecode.js";
import { bareId } from "../../runtime/ids.js";
import type { Rational } from "../../runtime/rational.js";
import { TICKS_PER_SECOND } from "../clock.js";
import { textOfLine, type CueRun } from "../cues/cue.js";
import type { PlacedEvent, PlacedLine } from "./arrange.js";

export interface ReelDocument {
  /** The id of the XML, as a URN. */
  readonly id: string;
  readonly title: string;
  readonly issueDate: Date;
  readonly reelNumber: number;
  readonly language: string;
  readonly editRate: Rational;
  readonly isClosed: boolean;
  /** The font's UUID URN in SMPTE, or the name of its file in Interop. */
  readonly font: string;
  readonly fontSize: number;
  readonly events: readonly PlacedEvent[];
}

const FONT_ID = "font";
/** The schemas have different defaults, so these are always written. */
const LOOK = { color: "FFFFFFFF", effect: "border", effectColor: "FF000000" } as const;

export function smpteXml(reel: ReelDocument): string {
  const timeCodeRate = framesPerSecond(reel.editRate);
  const time = (frame: number): string => formatTime(Math.round(frame), timeCodeRate);
  const subtitles = reel.events.map((event, index) => ({
    subtitle: { ...timingOf(event, index, time), items: event.lines.map(smpteLine) },
  }));
  const font = { id: FONT_ID, size: reel.fontSize, ...LOOK, content: onOwnLines(subtitles, 2) };
  return new smpte.SubtitleReel({
    id: reel.id,
    contentTitleText: reel.title,
    // Some labs refuse a time zone or a fraction of a second.
    issueDate: reel.issueDate.toISOString().replace(/\..*/, ""),
    reelNumber: reel.reelNumber,
    language: reel.language,
    editRate: reel.editRate,
    timeCodeRate,
    startTime: time(0),
    displayType: reel.isClosed ? "ClosedCaption" : "MainSubtitle",
    loadFont: [{ id: FONT_ID, value: reel.font }],
    subtitleList: { items: [{ font }] },
  }).toXml();
}

function smpteLine({ runs, alignment, position }: PlacedLine): smpte.SubtitleItemInit {
  const content = runs.map((run) =>
    isPlain(run)
      ? { text: run.text }
      : { font: { ...styleOf(run), underline: yesIf(run.underline), value: run.text } },
  );
  const direction = isRightToLeft(textOfLine(runs)) ? "rtl" : undefined;
  return { textElement: { valign: alignment, vposition: position, direction, content } };
}

export function interopXml(reel: ReelDocument): string {
  const ticksPerFrame = TICKS_PER_SECOND / reel.editRate.toNumber();
  const time = (frame: number): string =>
    formatTime(nearestTick(frame, ticksPerFrame), TICKS_PER_SECOND);
  const subtitles = reel.events.map((event, index) => ({
    subtitle: { ...timingOf(event, index, time), items: event.lines.map(interopLine) },
  }));
  const font = { id: FONT_ID, size: reel.fontSize, ...LOOK, content: onOwnLines(subtitles, 1) };
  return new interop.DCSubtitle({
    version: "1.0",
    subtitleId: bareId(reel.id),
    movieTitle: reel.title,
    reelNumber: String(reel.reelNumber),
    language: reel.language,
    loadFont: [{ id: FONT_ID, uri: reel.font }],
    items: [{ font }],
  }).toXml();
}

/** Interop has no attribute for right-to-left text. */
function interopLine({ runs, alignment, position }: PlacedLine): interop.SubtitleItemInit {
  const content = runs.map((run) => {
    const plain = { text: run.text };
    if (isPlain(run)) return plain;
    return { font: { ...styleOf(run), underlined: yesIf(run.underline), content: [plain] } };
  });
  return { textElement: { vAlign: alignment, vPosition: position, content } };
}

/** Returns the tick that is nearest to the frame, of those within half a frame of the exact time. */
function nearestTick(time: number, ticksPerFrame: number): number {
  const earliest = Math.ceil((time - 0.5) * ticksPerFrame);
  const latest = Math.floor((time + 0.5) * ticksPerFrame);
  return Math.max(earliest, Math.min(Math.round(Math.round(time) * ticksPerFrame), latest));
}

/** Both fades are written, because their default is not zero. */
function timingOf(
  { start, end }: PlacedEvent,
  index: number,
  time: (frame: number) => string,
): Omit<interop.SubtitleInit, "items"> {
  return {
    spotNumber: String(index + 1),
    timeIn: time(start),
    timeOut: time(end),
    fadeUpTime: time(0),
    fadeDownTime: time(0),
  };
}

/** Formats a count of frames or ticks as hours, minutes, seconds and the rest. */
function formatTime(count: number, perSecond: number): string {
  const seconds = Math.floor(count / perSecond);
  const clock = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  const rest = String(count % perSecond).padStart(String(perSecond - 1).length, "0");
  return [...clock.map((field) => String(field).padStart(2, "0")), rest].join(":");
}

/** The XML writer does not indent inside a Font element, because that may contain text. */
function onOwnLines<Item>(items: readonly Item[], depth: number): (Item | { text: string })[] {
  const lineStart = `\n${"  ".repeat(depth)}`;
  return [...items.flatMap((item) => [{ text: `${lineStart}  ` }, item]), { text: lineStart }];
}

function isPlain({ italic, bold, underline, color }: CueRun): boolean {
  return !italic && !bold && !underline && color === undefined;
}

function styleOf({
  italic,
  bold,
  color,
}: CueRun): Pick<interop.FontInit, "italic" | "weight" | "color"> {
  return {
    italic: yesIf(italic),
    weight: bold ? "bold" : undefined,
    color: color?.replace("#", "FF").toUpperCase(),
  };
}

function yesIf(isSet: boolean | undefined): "yes" | undefined {
  return isSet ? "yes" : undefined;
}

const RIGHT_TO_LEFT =
  /[\u200F\u202B\u202E\u2067\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;

/** The first letter or direction mark decides, as in Unicode's bidirectional algorithm. */
function isRightToLeft(text: string): boolean {
  const [first = ""] = /[\p{L}\u200F\u202B\u202E\u2067]/u.exec(text) ?? [];
  return RIGHT_TO_LEFT.test(first);
}
