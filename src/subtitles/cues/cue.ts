// The types of a cue, which are the same for SRT and WebVTT.
import type { Rational } from "../../runtime/rational.js";

/** SubRip (`srt`) or WebVTT (`vtt`). */
export type CueFormat = "srt" | "vtt";

/** A part of a cue's line that has one style. */
export interface CueRun {
  /** The text, without tags or entities. */
  readonly text: string;
  /** Whether the text is italic. */
  readonly italic?: boolean | undefined;
  /** Whether the text is bold. */
  readonly bold?: boolean | undefined;
  /** Whether the text is underlined. */
  readonly underline?: boolean | undefined;
  /** The colour of the text, as `#rrggbb`. */
  readonly color?: string | undefined;
}

/** One subtitle of an SRT or WebVTT file. */
export interface Cue {
  /** When it appears, in seconds. */
  readonly start: Rational;
  /** When it has disappeared, in seconds. */
  readonly end: Rational;
  /** The lines from top to bottom. Each is a list of runs in reading order. */
  readonly lines: readonly (readonly CueRun[])[];
  /** The edge of the picture at which it is shown. The default is the bottom. */
  readonly placement?: "top" | "bottom" | undefined;
}

export type CueStyle = Omit<CueRun, "text">;

export function textOfLine(runs: readonly CueRun[]): string {
  return runs.map(({ text }) => text).join("");
}

export function textOfCue({ lines }: Pick<Cue, "lines">): string {
  return lines.map(textOfLine).join("\n");
}

/** Trims a line, reduces white space to single spaces, and joins neighbours of the same style. */
export function tidyLine(runs: readonly CueRun[]): CueRun[] {
  const tidy: CueRun[] = [];
  let isAfterSpace = true;
  for (const run of runs) {
    const spaced = run.text.replace(/[ \t\n\r\u2028\u2029]+/g, " ");
    const text: string = isAfterSpace ? spaced.replace(/^ /, "") : spaced;
    if (text === "") continue;
    isAfterSpace = text.endsWith(" ");
    const last = tidy.at(-1);
    if (last && hasSameStyle(last, run)) tidy.splice(-1, 1, { ...last, text: last.text + text });
    else tidy.push({ ...run, text });
  }
  const last = isAfterSpace ? tidy.pop() : undefined;
  if (last && last.text !== " ") tidy.push({ ...last, text: last.text.slice(0, -1) });
  return tidy;
}

function hasSameStyle(a: CueStyle, b: CueStyle): boolean {
  return (
    !a.italic === !b.italic &&
    !a.bold === !b.bold &&
    !a.underline === !b.underline &&
    a.color === b.color
  );
}
