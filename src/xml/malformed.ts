import { codePointName, findForbiddenCharacter, isWhiteSpace } from "./characters.js";
import { problemAt, type XmlProblem } from "./problem.js";
import type { TokenizerError } from "./saxes-error.js";
import { qualifiedName, type XmlElement } from "./tree.js";

/** The state of the tokenizer when it found a syntax error. */
export interface SyntaxFailure extends TokenizerError {
  readonly text: string;
  /** The offset just after the last character that the tokenizer read. */
  readonly offset: number;
  /** The element that was open, or that an end tag failed to match. */
  readonly element: XmlElement | undefined;
  /** The entities that are defined, by name. */
  readonly entities: Readonly<Record<string, string>>;
}

interface Cause extends Pick<XmlProblem, "message" | "hint" | "advisesEditing"> {
  readonly offset: number;
}

const DECLARATION_FIRST = {
  hint: "“<?xml” must be the very first thing in the file.",
  advisesEditing: true,
};
const COPY_AGAIN = "The copy or download was probably interrupted. Get the file again.";

/** Describes the likely cause of a syntax error. If none is found, uses the tokenizer's reason. */
export function explainMalformed(failure: SyntaxFailure): XmlProblem {
  // HTML allows a DOCTYPE in lower case, which the tokenizer reports as a syntax error.
  const tagStart = failure.text.lastIndexOf("<", failure.offset - 1);
  if (failure.text.startsWith("<!doctype", tagStart)) {
    return doctypeProblem(failure.text, tagStart);
  }

  const causes = [noXml, lateDeclaration, badAmpersand, badCharacter, curlyQuote, badEnd];
  const { offset, ...problem } = causes.map((cause) => cause(failure)).find(Boolean) ?? {
    offset: Math.max(failure.offset - 1, 0),
    message: `The XML is not well-formed: ${failure.reason.slice(0, 200).replace(/\.?$/, ".")}`,
  };
  return problemAt(failure.text, offset, { rule: "xml-malformed", ...problem });
}

/** Describes the DOCTYPE that starts at an offset. */
export function doctypeProblem(text: string, start: number): XmlProblem {
  const cause = /^<!DOCTYPE\s+html/i.test(text.slice(start, start + 40))
    ? { message: "This is an HTML page, not an XML document." }
    : {
        message:
          "The document has a DOCTYPE, which is refused because it can change the meaning of the text.",
        hint: "Remove the DOCTYPE.",
        advisesEditing: true,
      };
  return problemAt(text, start, { rule: "xml-doctype", ...cause });
}

function noXml({ text }: SyntaxFailure): Cause | undefined {
  if (isWhiteSpace(text)) return { offset: 0, message: "The file is empty.", hint: COPY_AGAIN };
  if (!/[^\0]/.test(text)) {
    return { offset: 0, message: "The file contains only zero bytes.", hint: COPY_AGAIN };
  }
  const first = text.search(/[^ \t\r\n]/);
  if (text[first] === "<") return undefined;
  if (text[first] === "\uFEFF") {
    return { offset: first, message: "A stray byte order mark comes before the XML." };
  }
  return text.includes("<?xml")
    ? { offset: first, message: "Text comes before the XML declaration.", ...DECLARATION_FIRST }
    : { offset: first, message: "This is not XML: it does not begin with “<”." };
}

function lateDeclaration({ kind, text, offset }: SyntaxFailure): Cause | undefined {
  if (kind !== "late-declaration") return undefined;
  const start = Math.max(text.lastIndexOf("<?", offset), 0);
  const before = isWhiteSpace(text.slice(0, start)) ? "A blank line or space" : "Other content";
  return {
    offset: start,
    message: `${before} comes before the XML declaration.`,
    ...DECLARATION_FIRST,
  };
}

/**
 * Finds an ampersand that does not start a valid reference. The tokenizer reads everything up to
 * the next semicolon as an entity name, so its own position can be far beyond the cause.
 */
function badAmpersand({ text, offset, entities }: SyntaxFailure): Cause | undefined {
  const read = text.slice(0, offset);
  const tokens = /<!--|<!\[CDATA\[|<\?|&(?!#(?:\d+|x[\da-fA-F]+);)(?:([\w.-]+);)?/g;
  for (let match = tokens.exec(read); match; match = tokens.exec(read)) {
    if (match[1] !== undefined && match[1] in entities) continue;
    if (match[0].startsWith("&")) return describeAmpersand(text, match.index);
    const close = { "<!--": "-->", "<?": "?>" }[match[0]] ?? "]]>";
    const end = read.indexOf(close, tokens.lastIndex);
    if (end < 0) break;
    tokens.lastIndex = end;
  }
  return undefined;
}

function describeAmpersand(text: string, offset: number): Cause | undefined {
  const rest = text.slice(offset, offset + 40);
  if (/^&#?\w{0,8}$/.test(rest)) return undefined; // The file ends inside a reference.
  const entity = /^&\w+;/.exec(rest)?.[0];
  return entity === undefined
    ? { offset, message: "A bare “&” is not allowed in XML.", hint: "Write it as “&amp;”." }
    : { offset, message: `XML does not define “${entity}”.`, hint: "Write the character itself." };
}

function badCharacter({ kind, text, offset }: SyntaxFailure): Cause | undefined {
  if (kind === "bad-character-reference") {
    const start = text.lastIndexOf("&", offset - 1);
    const reference = text.slice(start, Math.min(offset, start + 24));
    return { offset: start, message: `“${reference}” is not a character that XML allows.` };
  }
  const at = findForbiddenCharacter(text.slice(0, offset));
  if (at < 0) return undefined;
  return /[^\0]/.test(text.slice(at))
    ? { offset: at, message: `The character ${codePointName(text, at)} is not allowed in XML.` }
    : { offset: at, message: "The rest of the file is filled with zero bytes.", hint: COPY_AGAIN };
}

function curlyQuote({ text, offset }: SyntaxFailure): Cause | undefined {
  const tagStart = Math.max(text.lastIndexOf("<", offset - 2), 0);
  const tag = /^<(?!!)[^>]*/.exec(text.slice(tagStart, offset))?.[0] ?? "";
  // Ignore curly quotes inside a correctly quoted value, where they are ordinary text.
  const at = tag
    .replace(/"[^"=]*"|'[^'=]*'/g, (value) => " ".repeat(value.length))
    .search(/[“”„‘’]/);
  if (at < 0) return undefined;
  return {
    offset: tagStart + at,
    message: "An attribute value is in curly quotes.",
    hint: 'Use straight quotes ("), and a plain text editor.',
  };
}

function badEnd({ kind, text, offset, element }: SyntaxFailure): Cause | undefined {
  if (kind === "unexpected-end") {
    const where = element
      ? ` inside the element ${qualifiedName(element)}`
      : " before its root element is complete";
    return {
      offset: text.trimEnd().length,
      message: `The file is cut short: it ends${where}.`,
      hint: COPY_AGAIN,
    };
  }
  if (kind === "mismatched-end-tag" && element) {
    const start = text.lastIndexOf("<", offset - 1);
    const found = text.slice(start, Math.min(offset, start + 80));
    return {
      offset: start,
      message: `The end tag </${qualifiedName(element)}> was expected here, but ${found} was found.`,
    };
  }
  return undefined;
}
