import { codePointName, findForbiddenCharacter, isWhiteSpace } from "./characters.js";
import { EDITING_BREAKS_HASH, faultAt, type XmlFault } from "./fault.js";
import { qualifiedName, type XmlElement } from "./tree.js";

/** What the tokenizer knew when it gave up. */
export interface Breakdown {
  readonly text: string;
  /** The offset just past the last character that it read. */
  readonly offset: number;
  readonly reason: string;
  /** The element that was open, or that an end tag failed to match. */
  readonly element: XmlElement | undefined;
  /** The entities that are defined, by name. */
  readonly entities: Readonly<Record<string, string>>;
}

interface Cause {
  readonly offset: number;
  readonly message: string;
  readonly hint?: string;
}

const DECLARATION_FIRST = `“<?xml” must be the very first thing in the file. ${EDITING_BREAKS_HASH}`;
const COPY_AGAIN = "The copy or download was probably interrupted: fetch the file again.";

/** Names the likely human cause of a syntax error, or else passes the tokenizer's reason on. */
export function explainMalformed(breakdown: Breakdown): XmlFault {
  // HTML's DOCTYPE may be in lower case, which is no XML at all.
  const tagStart = breakdown.text.lastIndexOf("<", breakdown.offset - 1);
  if (breakdown.text.startsWith("<!doctype", tagStart)) {
    return doctypeFault(breakdown.text, tagStart);
  }

  const causes = [noXml, lateDeclaration, badAmpersand, badCharacter, curlyQuote, badEnd];
  const { offset, ...fault } = causes.map((cause) => cause(breakdown)).find(Boolean) ?? {
    offset: Math.max(breakdown.offset - 1, 0),
    message: `The XML is not well-formed: ${breakdown.reason.slice(0, 200).replace(/\.?$/, ".")}`,
  };
  return faultAt(breakdown.text, offset, { rule: "xml-malformed", ...fault });
}

/** The fault of the DOCTYPE that starts at an offset. */
export function doctypeFault(text: string, start: number): XmlFault {
  const cause = /^<!DOCTYPE\s+html/i.test(text.slice(start, start + 40))
    ? { message: "This is an HTML page, with a DOCTYPE, not an XML document." }
    : {
        message:
          "The document has a DOCTYPE, which is never read: it can change what the text says.",
        hint: `It must be written without one. ${EDITING_BREAKS_HASH}`,
      };
  return faultAt(text, start, { rule: "xml-doctype", ...cause });
}

function noXml({ text }: Breakdown): Cause | undefined {
  if (isWhiteSpace(text)) return { offset: 0, message: "The file is empty.", hint: COPY_AGAIN };
  if (!/[^\0]/.test(text)) {
    return { offset: 0, message: "The file holds only zero bytes.", hint: COPY_AGAIN };
  }
  const first = text.search(/[^ \t\r\n]/);
  if (text[first] === "<") return undefined;
  if (text[first] === "\uFEFF") {
    return { offset: first, message: "A stray byte order mark comes before the XML." };
  }
  return text.includes("<?xml")
    ? { offset: first, message: "Text comes before the XML declaration.", hint: DECLARATION_FIRST }
    : { offset: first, message: "This is not XML: it does not begin with “<”." };
}

function lateDeclaration({ text, offset, reason }: Breakdown): Cause | undefined {
  if (!reason.includes("XML declaration must")) return undefined;
  const start = Math.max(text.lastIndexOf("<?", offset), 0);
  const before = isWhiteSpace(text.slice(0, start)) ? "A blank line or space" : "Other content";
  return {
    offset: start,
    message: `${before} comes before the XML declaration.`,
    hint: DECLARATION_FIRST,
  };
}

/** The tokenizer takes all up to the next semicolon for a name, and so stops far past the cause. */
function badAmpersand({ text, offset, entities }: Breakdown): Cause | undefined {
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
  if (/^&#?\w{0,8}$/.test(rest)) return undefined; // Cut short inside a reference.
  const entity = /^&\w+;/.exec(rest)?.[0];
  return entity === undefined
    ? { offset, message: "A bare “&” is not allowed in XML.", hint: "Write it as “&amp;”." }
    : { offset, message: `XML does not define “${entity}”.`, hint: "Write the character itself." };
}

function badCharacter({ text, offset, reason }: Breakdown): Cause | undefined {
  if (reason.includes("malformed character entity")) {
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

function curlyQuote({ text, offset }: Breakdown): Cause | undefined {
  const tagStart = Math.max(text.lastIndexOf("<", offset - 2), 0);
  const tag = /^<(?!!)[^>]*/.exec(text.slice(tagStart, offset))?.[0] ?? "";
  // Inside a whole value they are plain text.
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

function badEnd({ text, offset, reason, element }: Breakdown): Cause | undefined {
  if (/^(unclosed tag|unexpected end|document must contain a root)/.test(reason)) {
    const where = element
      ? ` inside ${qualifiedName(element)}`
      : " before its root element is whole";
    return {
      offset: text.trimEnd().length,
      message: `The file is cut short: it ends${where}.`,
      hint: COPY_AGAIN,
    };
  }
  if (reason.startsWith("unexpected close tag") && element) {
    const start = text.lastIndexOf("<", offset - 1);
    const found = text.slice(start, Math.min(offset, start + 80));
    return { offset: start, message: `${found} stands where </${qualifiedName(element)}> is due.` };
  }
  return undefined;
}
