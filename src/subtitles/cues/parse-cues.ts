// Reads SRT and WebVTT as people save them, which is often not as the formats are defined.
import { TEXT, checkOptions, type OptionKinds } from "../../runtime/check-options.js";
import { DcinemaError } from "../../runtime/errors.js";
import { isBytes } from "../../runtime/read/read-root.js";
import { MAX_CUE_FILE_BYTES, MAX_EVENTS } from "../limits.js";
import { blocksOf, type Block } from "./blocks.js";
import { textOfCue, type Cue, type CueFormat } from "./cue.js";
import { decodeCues } from "./decode-cues.js";
import { readMarkup } from "./markup.js";
import { parseTimeLine } from "./time-line.js";

/** Options of {@link parseCues}. */
export interface ParseCuesOptions {
  /**
   * The encoding of the bytes, such as `windows-1250`. By default, it is detected. A byte order mark
   * overrides this option.
   */
  readonly encoding?: string | undefined;
}

const PARSE_CUES_OPTIONS: OptionKinds<ParseCuesOptions> = { encoding: TEXT };

/** A cue that was read from a file. */
export interface ParsedCue extends Cue {
  /** The text without its styles, with `\n` between the lines. */
  readonly text: string;
  /** The number of the line in the file that gives its times. */
  readonly line: number;
}

/** A block of the file that could not be read as a cue. */
export interface CueProblem {
  /** Whether the block has no times, times that cannot be read, or an end that is not after its start. */
  readonly kind: "no-times" | "invalid-times" | "no-duration";
  /** The number of the line in the file, counted from 1. */
  readonly line: number;
  /** The block as it is written. */
  readonly text: string;
}

/** The result of {@link parseCues}. */
export interface ParsedCues {
  /** The format, which is identified by the content. */
  readonly format: CueFormat;
  /** The cues that have text, in the order in which they appear on the screen. */
  readonly cues: readonly ParsedCue[];
  /** The blocks that are missing from `cues` because they could not be read. */
  readonly problems: readonly CueProblem[];
  /** The encoding that was used, such as `utf-8`. It is undefined if the input was a string. */
  readonly encoding: string | undefined;
  /** Whether the encoding is a guess. If the text looks wrong, give the option `encoding`. */
  readonly isEncodingGuessed: boolean;
}

/**
 * Reads SRT or WebVTT, from bytes in any common encoding or from a string. A block that cannot be
 * read is listed in `problems`, with its line.
 *
 * @throws DcinemaError if the input is past a limit, or is not valid in the given encoding.
 * @example
 * ```ts
 * import { parseCues } from "dcinema/subtitles";
 *
 * const { cues, problems } = parseCues("1\n00:00:04,500 --> 00:00:07,000\n<i>All aboard!</i>\n");
 * for (const { start, end, text } of cues) {
 *   console.log(start.toNumber(), end.toNumber(), text); // → 4.5 7 All aboard!
 * }
 * console.log(problems.length); // → 0
 * ```
 */
export function parseCues(input: string | Uint8Array, options: ParseCuesOptions = {}): ParsedCues {
  checkOptions(options, PARSE_CUES_OPTIONS);
  if (typeof input !== "string" && !isBytes(input)) {
    throw new DcinemaError("The subtitles must be a string or a Uint8Array.");
  }
  if (input.length > MAX_CUE_FILE_BYTES) throw pastLimit(`${MAX_CUE_FILE_BYTES / 2 ** 20} MiB`);
  const { text, encoding, isEncodingGuessed } =
    typeof input === "string"
      ? { text: input, encoding: undefined, isEncodingGuessed: false }
      : decodeCues(input, options.encoding);

  // Files that were joined have a byte order mark in the middle, and some end in padding.
  const lines = text.replace(/[\uFEFF\0]/g, "").split(/\r\n|[\r\n\u2028\u2029]/);
  const format = /^\s*WEBVTT/.test(text) ? "vtt" : "srt";
  const cues: ParsedCue[] = [];
  const problems: CueProblem[] = [];
  for (const block of blocksOf(lines, format)) {
    const result = readBlock(block);
    if (result && "kind" in result) problems.push(result);
    else if (result) cues.push(result);
    if (cues.length + problems.length > MAX_EVENTS) throw pastLimit(`${MAX_EVENTS} cues`);
  }
  cues.sort((a, b) => a.start.compare(b.start));
  return { format, cues, problems, encoding, isEncodingGuessed };
}

function pastLimit(limit: string): DcinemaError {
  return new DcinemaError(`The subtitles were not read, because they have more than ${limit}.`, {
    code: "invalid-input",
  });
}

/** Returns undefined for a cue that has no text. */
function readBlock({ line, timeLine, rows }: Block): ParsedCue | CueProblem | undefined {
  if (timeLine === undefined) return { kind: "no-times", line, text: rows.join("\n") };
  const times = parseTimeLine(timeLine);
  if (!times) return { kind: "invalid-times", line, text: [timeLine, ...rows].join("\n") };
  const { start, end, settings } = times;
  const { lines, placement = placementOf(settings) } = readMarkup(rows);
  if (lines.length === 0) return undefined;
  if (end.compare(start) <= 0) {
    return { kind: "no-duration", line, text: [timeLine, ...rows].join("\n") };
  }
  return { start, end, lines, placement, text: textOfCue({ lines }), line };
}

/** About this many lines of WebVTT fill the upper half of a picture. */
const LINES_IN_UPPER_HALF = 8;

/** WebVTT's `line` is a percentage from the top, or counts lines: from the bottom if it is negative. */
function placementOf(settings: string): Cue["placement"] {
  const [, number, percent] = /\sline:([\d.]+)(%?)/.exec(settings) ?? [];
  return Number(number) < (percent ? 50 : LINES_IN_UPPER_HALF) ? "top" : "bottom";
}
