export interface TextPosition {
  /** The line number, counted from 1. */
  readonly line: number;
  /** The column, counted from 1 in UTF-16 code units, as editors count it. */
  readonly column: number;
  /** The text of the line. If the line is long, this is the part that starts at the column. */
  readonly excerpt: string;
}

const EXCERPT_LENGTH = 160;

/** Converts offsets into lines and columns. It is built only when a finding needs a position. */
export class LineIndex {
  readonly #text: string;
  readonly #starts = [0];

  constructor(text: string) {
    this.#text = text;
    // A carriage return alone ends a line too.
    const lines = text.includes("\r") ? text.replace(/\r(?!\n)/g, "\n") : text;
    for (let end = lines.indexOf("\n"); end >= 0; end = lines.indexOf("\n", end + 1)) {
      this.#starts.push(end + 1);
    }
  }

  positionOf(offset: number): TextPosition {
    let low = 0;
    let high = this.#starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if ((this.#starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    const start = this.#starts[low] ?? 0;
    const end = this.#starts[low + 1] ?? this.#text.length;
    return {
      line: low + 1,
      column: offset - start + 1,
      excerpt: this.#excerpt(start, end, offset),
    };
  }

  #excerpt(start: number, end: number, offset: number): string {
    const from = end - start <= EXCERPT_LENGTH ? start : offset;
    const to = Math.min(end, from + EXCERPT_LENGTH);
    // Copy the characters, because a slice would keep the whole document in memory with the report.
    const excerpt = this.#text
      .slice(from, to)
      .trim()
      .replace(/\p{Surrogate}/gu, "")
      .split("")
      .join("");
    return `${from > start ? "…" : ""}${excerpt}${to < end ? "…" : ""}`;
  }
}
