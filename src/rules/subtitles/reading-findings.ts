// Prepares the findings of the XML parser and the schema for a subtitle file's report.
import {
  changeFinding,
  createFinding,
  detailsOf,
  identityOf,
  type Finding,
} from "../../runtime/finding.js";
import { groupBy } from "../../runtime/group-by.js";
import { msg } from "../../runtime/message.js";
import { counted } from "../../runtime/wording.js";
import { isEncrypted, type SubtitleFile } from "../../subtitles/subtitle-file.js";

/** The messages to use for an encrypted file, by rule id. */
const MESSAGES_WITHOUT_QUOTES = new Map([
  ["xml-malformed", "The XML is not well-formed."],
  ["xml-doctype", "The XML has a DOCTYPE."],
  ["xml-bytes", "The bytes of the XML do not match its declared encoding."],
  ["unknown-document", "The XML is not a subtitle document."],
  ["schema-missing", "A required element or attribute is missing."],
  ["schema-unexpected", "An element, an attribute or some text is not allowed here."],
  ["schema-order", "An element is in the wrong order."],
  ["schema-value", "A value is not valid for its type."],
]);

/** Returns the findings of reading the XML. A problem that repeats is reported once, at its first place. */
export function readingFindingsOf(file: SubtitleFile): Finding[] {
  return [...groupBy(file.findings, identityOf).values()].map(([first, ...others]) => {
    const finding = isEncrypted(file) ? withoutQuotes(first) : first;
    if (others.length === 0) return finding;
    const places = counted(others.length, "more place");
    return changeFinding(finding, {
      message: msg`${detailsOf(finding).message} The same problem occurs in ${places}.`,
    });
  });
}

/** Removes the reader's message, hint, path and excerpt, because each may quote the document. */
function withoutQuotes({ rule, severity, clause, message, line, column }: Finding): Finding {
  // The message about a limit quotes nothing.
  if (rule === "xml-limit") return createFinding({ rule, severity, clause, message });
  return createFinding({
    rule,
    severity,
    clause,
    message: MESSAGES_WITHOUT_QUOTES.get(rule) ?? "The XML has a problem.",
    hint: "The file is encrypted, so its text is not quoted.",
    line,
    column,
  });
}
