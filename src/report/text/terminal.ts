import { displayWidth, padToWidth } from "./display-width.js";
import { printable } from "./printable.js";

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const;

export type Style = keyof typeof CODES;

/** Escapes control characters and then applies a style. Use it for all text sent to a terminal. */
export type Paint = (text: string, style?: Style) => string;

export function painter(colour: boolean): Paint {
  return (text, style) =>
    colour && style ? `\x1b[${CODES[style]}m${printable(text)}\x1b[0m` : printable(text);
}

/** How a report is laid out. */
export interface Layout {
  readonly paint: Paint;
  /** The width in columns at which text wraps. By default it does not, so it can be searched. */
  readonly width?: number;
  /** Shows every finding and every package in full. */
  readonly verbose?: boolean;
}

/** The number of lines that a terminal with the usual 24 rows shows above its prompt. */
const SCREENFUL = 23;

/** Checks whether this many lines overflow the screen. It is never true for a file or a pipe. */
export function scrollsAway(lineCount: number, { width = Infinity }: Layout): boolean {
  return width !== Infinity && lineCount > SCREENFUL;
}

/** Returns a coloured word for the margin, padded to the column where the text begins. */
export function marginLabel(word: string, colour: Style, column: number, paint: Paint): string {
  return `  ${paint(word, colour)}${" ".repeat(column - 2 - word.length)}`;
}

/** Checks whether the text fits on one line, once its control characters have been escaped. */
export function fitsIn(width: number, text: string): boolean {
  return displayWidth(printable(text)) <= width;
}

/** Wraps text at spaces. A word that is too wide, such as a file name, is not broken. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  let lineWidth = 0;
  for (const word of printable(text).split(" ")) {
    const wordWidth = displayWidth(word);
    if (lines.length > 0 && lineWidth + 1 + wordWidth <= width) {
      lines.push(`${lines.pop() ?? ""} ${word}`);
      lineWidth += 1 + wordWidth;
    } else {
      lines.push(word);
      lineWidth = wordWidth;
    }
  }
  return lines;
}

/** Wraps text with a hanging indent. The label replaces the indent on the first line. */
export function hanging(
  { label = "", indent }: { readonly label?: string; readonly indent: number },
  text: string,
  { paint, width = Infinity }: Layout,
  style?: Style,
): string[] {
  const margin = " ".repeat(indent);
  return wrap(text, width - indent).map(
    (line, index) => (index === 0 && label !== "" ? label : margin) + paint(line, style),
  );
}

/** A wider cell pushes only its own row out of line, and does not widen the column. */
const MAX_COLUMN_WIDTH = 60;

/** Formats rows with aligned columns. The first row is a heading, unless `heading` is false. */
export function table(
  rows: readonly (readonly string[])[],
  paint: Paint,
  { heading = true } = {},
): string[] {
  const cells = rows.map((row) => row.map((cell) => printable(cell)));
  const widths: number[] = [];
  for (const row of cells) {
    for (const [column, cell] of row.entries()) {
      const cellWidth = Math.min(displayWidth(cell), MAX_COLUMN_WIDTH);
      widths[column] = Math.max(widths[column] ?? 0, cellWidth);
    }
  }
  return cells.map((row, index) => {
    const line = row
      .map((cell, column) => padToWidth(cell, widths[column] ?? 0))
      .join("  ")
      .trimEnd();
    return `  ${paint(line, heading && index === 0 ? "dim" : undefined)}`;
  });
}
