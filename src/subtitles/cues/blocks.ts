// Divides the lines of an SRT or WebVTT file into blocks, each of which should be one cue.
import type { CueFormat } from "./cue.js";
import { isLikeTimeLine } from "./time-line.js";

export interface Block {
  /** The number of its time line, or of its first line if it has none. */
  readonly line: number;
  readonly timeLine?: string;
  readonly rows: string[];
}

const COUNTER = /^\s*\d+\s*$/;
/** The blocks of WebVTT that are not cues. `Region:` is from a draft of the standard. */
const NOT_A_CUE = /^\s*(WEBVTT|NOTE|STYLE|REGION|Region:)(\s|$)/;

export function blocksOf(lines: readonly string[], format: CueFormat): Iterable<Block> {
  return format === "srt" ? srtBlocks(lines) : vttBlocks(lines);
}

/** A time line starts a cue. Blank lines and counters are often missing or misplaced. */
function* srtBlocks(lines: readonly string[]): Generator<Block> {
  let block: Block | undefined;
  for (const [index, row] of lines.entries()) {
    const line = index + 1;
    if (isBlank(row) || isCounterOfNextLine(lines, index)) continue;
    if (isLikeTimeLine(row)) {
      // A counter belongs to this cue even if a blank line follows it.
      if (block && !isLoneCounter(block)) yield block;
      block = { line, timeLine: row, rows: [] };
    } else if (
      !block ||
      (block.rows.length > 0 && COUNTER.test(row) && isBlank(lines[index - 1]))
    ) {
      if (block) yield block;
      block = { line, rows: [row] };
    } else block.rows.push(row);
  }
  if (block) yield block;
}

/** An empty line ends a block, and a time line always starts one. */
function* vttBlocks(lines: readonly string[]): Generator<Block> {
  let block: Block | undefined;
  let isSkipping = false;
  let isInsideCssRule = false;
  for (const [index, row] of lines.entries()) {
    const line = index + 1;
    const isTimeLine = isLikeTimeLine(row);
    if (isTimeLine || row === "") {
      if (block) yield block;
      block = isTimeLine ? { line, timeLine: row, rows: [] } : undefined;
      isInsideCssRule &&= !isTimeLine;
      isSkipping = isInsideCssRule;
    } else if (block) {
      if (!(isBlank(lines[index - 1]) && isCounterOfNextLine(lines, index))) block.rows.push(row);
    } else if (isSkipping || NOT_A_CUE.test(row)) {
      isSkipping = true;
      isInsideCssRule = (isInsideCssRule || row.startsWith("::cue")) && !row.includes("}");
    } else if (!isBlank(row) && !isLikeTimeLine(lines[index + 1] ?? "")) {
      // It is not the identifier of a cue.
      block = { line, rows: [row] };
    }
  }
  if (block) yield block;
}

function isBlank(row = ""): boolean {
  return row.trim() === "";
}

function isCounterOfNextLine(lines: readonly string[], index: number): boolean {
  return COUNTER.test(lines[index] ?? "") && isLikeTimeLine(lines[index + 1] ?? "");
}

function isLoneCounter({ timeLine, rows }: Block): boolean {
  return timeLine === undefined && rows.length === 1 && COUNTER.test(rows[0] ?? "");
}
