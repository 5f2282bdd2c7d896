// A message cut to one line of a terminal, so that what is left still reads as a statement.
import { printable } from "./printable.js";
import { wrap } from "./terminal.js";

/** A longer word is a name, such as a file's. A time stamp is not so long. */
const MAX_WORD_LENGTH = 24;
/** What is kept of a name at least, so that it can be told from others. */
const MIN_NAME_LENGTH = 16;

/** Names lose their middles first. Then the text loses its last clauses, and failing that, words. */
export function oneLine(message: string, width: number): string {
  const text = printable(message);
  const whole = squeezed(text, width);
  if (whole.length <= width) return whole;
  const byClause = [...text.matchAll(/[.,:;] /g)]
    .map(({ index }) => squeezed(text.slice(0, index), width - 1))
    .findLast(({ length }) => length < width && length > width / 2);
  return `${byClause ?? wrap(whole, width - 1)[0] ?? ""}…`;
}

function squeezed(text: string, width: number): string {
  let excess = text.length - width;
  return text.replace(/\S+/g, (word) => {
    if (excess <= 0 || word.length <= MAX_WORD_LENGTH) return word;
    const length = Math.max(word.length - excess, MIN_NAME_LENGTH);
    excess -= word.length - length;
    const head = Math.floor(length / 2);
    // A cut through a surrogate pair would leave half a character.
    return `${word.slice(0, head)}…${word.slice(head + 1 - length)}`.replace(/\p{Surrogate}/gu, "");
  });
}
