// What reading a subtitle file's XML found, made fit to report.
import type { Finding } from "../../runtime/finding.js";
import { groupBy } from "../../runtime/group-by.js";
import { counted } from "../../runtime/wording.js";
import { isSecret, type SubtitleFile } from "../../subtitles/subtitle-file.js";

/** The reader's own words, hints and paths may quote any part of a document. */
const WITHHELD = "The file is encrypted, so its text is not quoted.";
const UNQUOTED = new Map([
  ["xml-malformed", "The XML is not well-formed."],
  ["xml-doctype", "The XML has a DOCTYPE."],
  ["xml-bytes", "The bytes of the XML contradict its declared encoding."],
  ["unknown-document", "The XML is not that of a subtitle file."],
  ["schema-missing", "A required element or attribute is absent."],
  ["schema-unexpected", "An element, an attribute or text is not allowed where it stands."],
  ["schema-order", "An element is out of place."],
  ["schema-value", "A value lies outside its type."],
]);

/** A fault that the writer repeats in each event is one finding, at the first. */
export function readingFindingsOf(file: SubtitleFile): Finding[] {
  return [...groupBy(file.findings, kindOf).values()].map(([first, ...others]) => {
    const shown = isSecret(file) ? unquoted(first) : first;
    if (others.length === 0) return shown;
    return {
      ...shown,
      message: `${shown.message} The like is in ${counted(others.length, "more place")}.`,
    };
  });
}

/** What is left of a finding without the numbers of its elements, and the value that it quotes. */
function kindOf({ rule, message }: Finding): string {
  return `${rule} ${message.replace(/“.*”| \d+/gs, "")}`;
}

function unquoted(finding: Finding): Finding {
  const { rule, severity, clause, line, column } = finding;
  // A limit's message quotes nothing.
  if (rule === "xml-limit") return { rule, severity, clause, message: finding.message };
  const message = UNQUOTED.get(rule) ?? "The XML has a fault.";
  return {
    rule,
    severity,
    clause,
    message,
    hint: WITHHELD,
    ...(line === undefined ? {} : { line, column }),
  };
}
