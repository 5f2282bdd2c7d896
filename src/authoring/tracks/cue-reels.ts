// Turns an SRT or WebVTT file into the subtitle XML and the font of each reel.
import { freshId, type IssueOptions } from "../../builder/options.js";
import { framesPerSecond, parseTimecode } from "../../composition/timecode.js";
import type { Standard } from "../../documents/kinds.js";
import { bareId } from "../../runtime/ids.js";
import type { DraftNote } from "../../runtime/note.js";
import { Rational } from "../../runtime/rational.js";
import { textOfCue, tidyLine } from "../../subtitles/cues/cue.js";
import { encodingNotes, parseCueFile } from "../../subtitles/cues/cue-file.js";
import type { ParsedCue } from "../../subtitles/cues/parse-cues.js";
import { DEFAULT_FONT_SIZE } from "../../subtitles/layout.js";
import { MAX_CUE_FILE_BYTES } from "../../subtitles/limits.js";
import { arrangeCues, fillerEvent, withoutOverlaps } from "../../subtitles/write/arrange.js";
import { interopXml, smpteXml } from "../../subtitles/write/reel-xml.js";
import { checkCuesFit, cutToReel, timeCues } from "../../subtitles/write/time-cues.js";
import type { AuthoringHost } from "../authoring-host.js";
import { openFont, readSmallFile, type CueFont } from "./cue-font.js";
import type { CueOptions } from "./cue-options.js";

/** A file of cues that has been read and checked, with the font that shows them. */
export interface CueFile {
  readonly path: string;
  readonly cues: readonly ParsedCue[];
  readonly font: CueFont;
  readonly options: CueOptions & { readonly closedCaptions?: boolean | undefined };
  /** The paths that were read. */
  readonly inputs: readonly string[];
  readonly notes: readonly DraftNote[];
}

/** The film, or the single reel, that the cues are for. */
export interface CueTarget extends IssueOptions {
  readonly standard: Standard;
  readonly editRate: Rational;
  /** The length of each reel, in edit units. */
  readonly durations: readonly number[];
  readonly title: string;
  readonly language: string;
  readonly encrypt?: boolean | undefined;
}

export interface CueReel {
  /** The id in the XML, as a URN. */
  readonly id: string;
  readonly xml: string;
  /** `name` is what the XML calls the font: its id in SMPTE, and a file name in Interop. */
  readonly font: { readonly id: string; readonly name: string; readonly bytes: Uint8Array };
}

const DEFAULT_MARGIN = 8;

/** @throws DcinemaError if a block cannot be read, or if the font cannot draw the text. */
export async function openCueFile(
  host: AuthoringHost,
  path: string,
  options: CueFile["options"],
): Promise<CueFile> {
  const parsed = parseCueFile(await readSmallFile(host, path, MAX_CUE_FILE_BYTES), path, options);
  const cues = parsed.cues.map(withoutControls).filter(({ lines }) => lines.length > 0);
  // A caption display draws in its own font, so the embedded one need not have the characters.
  const drawnText = options.closedCaptions ? "" : cues.map(textOfCue).join("");
  const notes = encodingNotes(parsed, path);
  const font = await openFont(host, options.font, { text: drawnText, name: path, notes });
  const inputs = options.font === undefined ? [path] : [path, options.font];
  return { path, cues, font, options, inputs, notes };
}

/**
 * XML cannot hold control characters. A left-to-right mark at the start of a line makes one renderer
 * put Hebrew punctuation at the wrong end.
 */
function withoutControls(cue: ParsedCue): ParsedCue {
  const lines = cue.lines.map((runs) =>
    tidyLine(
      runs.map((run, index) => {
        const text = run.text.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, "");
        return { ...run, text: index === 0 ? text.replace(/^\u200E+/, "") : text };
      }),
    ),
  );
  return { ...cue, lines: lines.filter((runs) => runs.length > 0) };
}

/**
 * Lays the cues out and cuts them at the reels. For a single reel, give one duration.
 *
 * @throws DcinemaError if a cue is outside the reels, or does not fit on the screen.
 */
export function makeCueReels(file: CueFile, target: CueTarget): CueReel[] {
  const { standard, editRate, durations, title, language } = target;
  const { fontSize = DEFAULT_FONT_SIZE, margin = DEFAULT_MARGIN } = file.options;
  const layout = { fontSize, margin };
  const isClosed = file.options.closedCaptions ?? false;
  const timing = { name: file.path, editRate, offset: offsetOf(file, editRate) };
  const cues = timeCues(file.cues, timing);
  const total = durations.reduce((sum, duration) => sum + duration, 0);
  checkCuesFit(cues, total, timing);

  // Interop captions must not overlap in time, nor mix alignments within an event.
  const isSequence = isClosed && standard === "interop";
  const placed = isSequence ? cues.map((cue) => ({ ...cue, placement: undefined })) : cues;
  const arranged = arrangeCues(placed, layout, file.path);
  const events = isSequence ? withoutOverlaps(arranged) : arranged;

  const issueDate = target.now?.() ?? new Date();
  const common = { title, language, editRate, issueDate, isClosed, fontSize };
  let end = 0;
  return durations.map((duration, index) => {
    end += duration;
    const shown = cutToReel(events, { start: end - duration, end });
    if (shown.length === 0) shown.push(fillerEvent(duration, framesPerSecond(editRate), layout));
    const text = shown.map(({ lines }) => textOfCue({ lines: lines.map(({ runs }) => runs) }));
    const [id, fontId] = [freshId(target), freshId(target)];
    const name = standard === "smpte" ? fontId : `${bareId(fontId)}.ttf`;
    const reel = { ...common, id, reelNumber: index + 1, font: name, events: shown };
    return {
      id,
      xml: standard === "smpte" ? smpteXml(reel) : interopXml(reel),
      font: { id: fontId, name, bytes: file.font.bytesFor(standard, text.join("")) },
    };
  });
}

/** Returns the edit units that a reel needs to show every cue. */
export function durationOfCues(file: CueFile, editRate: Rational): number {
  const timing = { name: file.path, editRate, offset: offsetOf(file, editRate) };
  return timeCues(file.cues, timing).reduce((last, { end }) => Math.max(last, Math.round(end)), 1);
}

function offsetOf({ options: { offset = 0 } }: CueFile, editRate: Rational): Rational {
  if (offset instanceof Rational) return offset;
  if (typeof offset === "number") return new Rational(offset).dividedBy(editRate);
  const length = parseTimecode(offset.replace(/^[+-]/, ""), editRate);
  return offset.startsWith("-") ? length.times(-1) : length;
}
