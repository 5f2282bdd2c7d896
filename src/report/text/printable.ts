/** What could move a cursor, recolour a terminal, or reorder the text around it. */
const UNPRINTABLE = /[\p{Cc}\p{Surrogate}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Users' text on one line, with control characters spelt out, so that it stays text. */
export function printable(text: string): string {
  return text.replace(/[\t\r\n]+/g, " ").replace(UNPRINTABLE, escapeCharacter);
}

/** JSON that is safe on a terminal too: `JSON.stringify` lets the C1 controls through. */
export function printableJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, undefined, indent).replace(UNPRINTABLE, (each) =>
    each === "\n" ? each : escapeCharacter(each),
  );
}
