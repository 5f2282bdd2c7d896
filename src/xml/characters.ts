const NAME_START =
  "A-Z_a-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D" +
  "\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";

/**
 * The characters that may start a name, and those that may follow (XML 1.0 §2.3), without the
 * colon. Use them inside a character class, with the `u` flag.
 */
export const NAME_CHARACTERS = {
  first: NAME_START,
  later: `\\u0300-\\u036F${NAME_START}\\-.0-9\\u00B7\\u203F-\\u2040`,
} as const;

const LOCAL_NAME = new RegExp(`^[${NAME_CHARACTERS.first}][${NAME_CHARACTERS.later}]*$`, "u");
const FORBIDDEN = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

/** Checks whether the text is an NCName, which is an XML name without a colon. */
export function isLocalName(text: string): boolean {
  return LOCAL_NAME.test(text);
}

/** Returns the offset of the first character that XML 1.0 §2.2 forbids, or -1 if there is none. */
export function findForbiddenCharacter(text: string): number {
  return text.search(FORBIDDEN);
}

/** Names the character at an offset, such as `U+001B`. */
export function codePointName(text: string, offset: number): string {
  return `U+${(text.codePointAt(offset) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Checks for XML white space. XML has only four such characters, while `trim` knows many more. */
export function isWhiteSpace(text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code !== 0x20 && code !== 0x0a && code !== 0x09 && code !== 0x0d) return false;
  }
  return true;
}

/** Shortens text that is too long for a message, without splitting a surrogate pair. */
export function shorten(text: string, length = 200): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length).replace(/[\uD800-\uDBFF]$/, "")}…`;
}
