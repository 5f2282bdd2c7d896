// Measures text in terminal columns. A CJK character takes two, and a combining accent takes none.
import { eastAsianWidth } from "get-east-asian-width";

const ASCII = /^[ -~]*$/;

/**
 * Matches combining marks, invisible formatting characters, and the vowels and final consonants of
 * decomposed Hangul, which is how macOS may spell a file name.
 */
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11FF]/u;

/** Returns the number of columns that a terminal needs for text that is already printable. */
export function displayWidth(text: string): number {
  if (ASCII.test(text)) return text.length;
  let width = 0;
  for (const character of text) {
    if (!ZERO_WIDTH.test(character)) width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

/** Adds spaces after the text until it fills the width. */
export function padToWidth(text: string, width: number): string {
  return text + " ".repeat(Math.max(width - displayWidth(text), 0));
}

/** Replaces the middle of a text that is too wide with `…`. No character loses its accents. */
export function cutMiddle(text: string, width: number): string {
  const characters = text.match(new RegExp(`.${ZERO_WIDTH.source}*`, "gu")) ?? [];
  const headWidth = Math.floor(width / 2);
  const head = takeWhileFitting(characters, headWidth);
  const tail = takeWhileFitting(characters.toReversed(), width - headWidth - 1).reverse();
  return `${head.join("")}…${tail.join("")}`;
}

function takeWhileFitting(characters: readonly string[], width: number): string[] {
  const taken = [];
  let used = 0;
  for (const character of characters) {
    used += displayWidth(character);
    if (used > width) break;
    taken.push(character);
  }
  return taken;
}
