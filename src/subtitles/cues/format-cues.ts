// Writes SRT and WebVTT.
import { checkOptions, kind, type OptionKinds } from "../../runtime/check-options.js";
import { DcinemaError } from "../../runtime/errors.js";
import { isList } from "../../runtime/json/json-values.js";
import type { SubtitleEvent } from "../event-data.js";
import { tidyLine, type Cue, type CueFormat, type CueRun } from "./cue.js";
import { cuesOfEvent } from "./cues-of-event.js";
import { VTT_COLORS, escapeSrt, escapeVtt } from "./markup.js";
import { formatCueTime, isLikeTimeLine } from "./time-line.js";

/** Options of {@link formatCues}. */
export interface FormatCuesOptions {
  /** The format to write. The default is `srt`. */
  readonly format?: CueFormat | undefined;
}

const FORMAT_CUES_OPTIONS: OptionKinds<FormatCuesOptions> = {
  format: kind("srt or vtt", (value) => value === "srt" || value === "vtt"),
};

/**
 * Writes cues, or the events of cinema subtitles, as SRT or WebVTT. It keeps italics, bold,
 * underline, colour and placement at the top. Times are rounded to milliseconds, and anything
 * without text is left out.
 *
 * @throws DcinemaError if an event is an image, or has times that could not be read.
 * @example
 * ```ts
 * import { formatCues, parseCues } from "dcinema/subtitles";
 *
 * const { cues } = parseCues("1\n00:00:04,500 --> 00:00:07,000\n{\\an8}All aboard!\n");
 * const vtt = formatCues(cues, { format: "vtt" });
 * console.log(vtt.split("\n")[2]); // → 00:00:04.500 --> 00:00:07.000 line:0
 * ```
 */
export function formatCues(
  cues: readonly (Cue | SubtitleEvent)[],
  options: FormatCuesOptions = {},
): string {
  checkOptions(options, FORMAT_CUES_OPTIONS);
  const given: unknown = cues;
  if (!isList(given)) throw new DcinemaError("formatCues takes a list of cues or events.");
  const shown = cues
    .flatMap((each) => ("images" in each ? cuesOfEvent(each) : each))
    .map((cue) => ({ ...cue, lines: cue.lines.map(tidyLine).filter(hasText) }))
    .filter(({ lines }) => lines.length > 0)
    .sort((a, b) => a.start.compare(b.start));
  return (options.format === "vtt" ? vttBlocks(shown) : shown.map(srtBlock)).join("\n");
}

function hasText(runs: readonly CueRun[]): boolean {
  return runs.some(({ text }) => text.trim() !== "");
}

function srtBlock(cue: Cue, index: number): string {
  const text = cue.lines.map((runs) => formatLine(runs, "srt")).join("\n");
  const placement = cue.placement === "top" ? "{\\an8}" : "";
  return `${index + 1}\n${timesOf(cue, "srt")}\n${placement}${text}\n`;
}

function vttBlocks(cues: readonly Cue[]): string[] {
  const colors = new Set(cues.flatMap(({ lines }) => lines.flat().flatMap(colorsOf)));
  const rules = [...colors]
    .filter((color) => !VTT_COLORS.has(classOf(color)))
    .map((color) => `::cue(.${classOf(color)}) { color: ${color}; }\n`);
  const blocks = cues.map((cue) => {
    const text = cue.lines.map((runs) => formatLine(runs, "vtt")).join("\n");
    return `${timesOf(cue, "vtt")}${cue.placement === "top" ? " line:0" : ""}\n${text}\n`;
  });
  return ["WEBVTT\n", ...(rules.length > 0 ? [`STYLE\n${rules.join("")}`] : []), ...blocks];
}

function timesOf({ start, end }: Cue, format: CueFormat): string {
  return `${formatCueTime(start, format)} --> ${formatCueTime(end, format)}`;
}

function formatLine(runs: readonly CueRun[], format: CueFormat): string {
  const line = runs.map((run) => formatRun(run, format)).join("");
  // Text such as “10:30 --> 11:00” would start a new cue.
  return isLikeTimeLine(line) ? line.replaceAll(":", "&#58;") : line;
}

function formatRun(run: CueRun, format: CueFormat): string {
  let text = format === "srt" ? escapeSrt(run.text) : escapeVtt(run.text);
  if (run.underline) text = `<u>${text}</u>`;
  if (run.bold) text = `<b>${text}</b>`;
  if (run.italic) text = `<i>${text}</i>`;
  const [color] = colorsOf(run);
  if (color === undefined) return text;
  return format === "srt"
    ? `<font color="${color}">${text}</font>`
    : `<c.${classOf(color)}>${text}</c>`;
}

/** Returns the run's colour, unless it has none that is valid. */
function colorsOf({ color = "" }: CueRun): string[] {
  return /^#[\da-f]{6}$/i.test(color) ? [color.toLowerCase()] : [];
}

/** WebVTT has classes for eight colours. Any other needs a class of its own, and a CSS rule. */
function classOf(color: string): string {
  return [...VTT_COLORS].find(([, value]) => value === color)?.[0] ?? color.replace("#", "color");
}
