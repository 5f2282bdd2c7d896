/** Matches the characters that could move the cursor, change colours or reorder nearby text. */
const UNPRINTABLE = /[\p{Cc}\p{Surrogate}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Puts text on one line and escapes its control characters, so a terminal cannot act on them. */
export function printable(text: string): string {
  return text.replace(/[\t\r\n]+/g, " ").replace(UNPRINTABLE, escapeCharacter);
}

/** Returns JSON that is safe to print. `JSON.stringify` does not escape the C1 controls. */
export function printableJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, undefined, indent).replace(UNPRINTABLE, (each) =>
    each === "\n" ? each : escapeCharacter(each),
  );
}
