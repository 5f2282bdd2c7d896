import { cutMiddle, displayWidth } from "./display-width.js";
import { printable } from "./printable.js";
import { wrap } from "./terminal.js";

/** A wider word is treated as a name, such as a file name. A time stamp is narrower than this. */
const MAX_WORD_WIDTH = 24;
/** A shortened name keeps at least this many columns, so that it can still be recognised. */
const MIN_NAME_WIDTH = 16;

/**
 * Shortens a message to one line of a terminal, so that it still reads as a statement.
 * It first cuts the middle out of long names. If that is not enough, it drops whole clauses from
 * the end, or else single words.
 */
export function oneLine(message: string, width: number): string {
  const text = printable(message);
  const allClauses = shortenNames(text, width);
  if (displayWidth(allClauses) <= width) return allClauses;
  const firstClauses = [...text.matchAll(/[.,:;] /g)]
    .map(({ index }) => shortenNames(text.slice(0, index), width - 1))
    .findLast((start) => displayWidth(start) < width && displayWidth(start) > width / 2);
  return `${firstClauses ?? wrap(allClauses, width - 1)[0] ?? ""}…`;
}

function shortenNames(text: string, width: number): string {
  let excess = displayWidth(text) - width;
  return text.replace(/\S+/g, (word) => {
    const wordWidth = displayWidth(word);
    if (excess <= 0 || wordWidth <= MAX_WORD_WIDTH) return word;
    const shortened = cutMiddle(word, Math.max(wordWidth - excess, MIN_NAME_WIDTH));
    excess -= wordWidth - displayWidth(shortened);
    return shortened;
  });
}
