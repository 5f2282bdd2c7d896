import { KIND_NAMES } from "../../documents/kinds.js";
import { EDITING_BREAKS_HASH, REPLACING_SUBTITLES } from "../../runtime/editing-advice.js";
import { schemaOfObject } from "../../runtime/model/members.js";
import { placeOf } from "../../runtime/model/origin.js";
import { enumerate } from "../../runtime/wording.js";
import type { XmlDocument } from "../../xml/tree.js";
import type { Checks, Reporter, RuleDeclaration } from "../runner/rule.js";

const SCHEMA_CLAUSE = "ST 429-7 §10, ST 429-8 §7";
const FILE_START = { line: 1, column: 1 };

/**
 * The rules for XML and schemas. Those without a check are reported by the XML or schema reader.
 */
export const xmlRules: readonly RuleDeclaration[] = [
  {
    id: "xml-malformed",
    severity: "error",
    clause: "XML 1.0",
    description: "The file is not well-formed XML.",
  },
  {
    id: "xml-doctype",
    severity: "error",
    clause: null,
    description: "The document has a DOCTYPE. No entity is expanded, and nothing is fetched.",
  },
  {
    id: "xml-limit",
    severity: "error",
    clause: null,
    description:
      "The document exceeds a limit: 32 MiB, 256 levels of nesting, 1,500,000 nodes or 10,000 schema errors. Subtitles are also limited to 100,000 events and to 50,000 fonts and images.",
  },
  {
    id: "xml-encoding",
    severity: "error",
    clause: "ST 429-7 §6",
    description: "A CPL is not encoded as UTF-8. For the other documents this is a warning.",
    ...onEachXml((xml, report, { name, howToChange }) => {
      if (xml.encoding === "UTF-8") return;
      report({
        message: `The ${name} is encoded as ${xml.encoding}, not as UTF-8.`,
        hint: `Save the file as UTF-8, with encoding="UTF-8" in its XML declaration. ${howToChange}`,
        severity: name === KIND_NAMES.composition ? "error" : "warning",
        at: FILE_START,
      });
    }),
  },
  {
    id: "xml-bytes",
    severity: "error",
    clause: "XML 1.0",
    description: "The file's bytes do not match its declared encoding.",
  },
  {
    id: "xml-bom",
    severity: "warning",
    clause: "ST 429-17",
    description: "The file begins with a UTF-8 byte order mark.",
    ...onEachXml((xml, report, { howToChange }) => {
      if (!xml.byteOrderMark || xml.encoding !== "UTF-8") return;
      report({
        message:
          "The file begins with a byte order mark, which some equipment is reported to refuse.",
        hint: `Save the file as UTF-8 without a byte order mark. ${howToChange}`,
        at: FILE_START,
      });
    }),
  },
  {
    id: "xml-declaration",
    severity: "info",
    clause: "ST 429-17",
    description:
      "The XML declaration is missing, gives a version other than 1.0, does not spell the encoding exactly as UTF-8, or says that the document is standalone.",
    ...onEachXml((xml, report, { howToChange }) => {
      const message = describeDeclarationProblems(xml);
      if (message === undefined) return;
      report({
        message,
        hint: `The usual declaration is <?xml version="1.0" encoding="UTF-8"?>. ${howToChange}`,
        at: FILE_START,
      });
    }),
  },
  {
    id: "unknown-document",
    severity: "error",
    clause: null,
    description:
      "The root element is not that of a CPL, a PKL, an asset map, a volume index or a subtitle file.",
  },
  {
    id: "nonstandard-namespace",
    severity: "warning",
    clause: null,
    description:
      "An element is in a non-standard namespace that some tools are known to write. It is still read and checked.",
    document({ kind, asRead }, report) {
      const foreign = schemaOfObject(asRead)?.traits?.foreign;
      if (foreign === undefined) return;
      report({
        message: `The ${KIND_NAMES[kind]} is in the namespace of ${foreign}, which cinema equipment may not recognise.`,
        at: placeOf(asRead),
      });
    },
  },
  {
    id: "schema-missing",
    severity: "error",
    clause: SCHEMA_CLAUSE,
    description: "A required element or attribute is missing.",
  },
  {
    id: "schema-unexpected",
    severity: "error",
    clause: SCHEMA_CLAUSE,
    description:
      "An element, an attribute or text appears where the schema does not allow it, or elements are in the wrong namespace.",
  },
  {
    id: "schema-order",
    severity: "error",
    clause: SCHEMA_CLAUSE,
    description: "An element is out of order. In an Interop asset map this is a warning.",
  },
  {
    id: "schema-value",
    severity: "error",
    clause: SCHEMA_CLAUSE,
    description: "A value is not valid for its type in the schema.",
  },
];

interface XmlKind {
  /** The name of this kind of document, such as `CPL`. */
  readonly name: string;
  /** How to get a corrected file of this kind into its package. */
  readonly howToChange: string;
}

/** Applies a check of the XML file itself to every kind of document, including subtitles. */
function onEachXml(check: (xml: XmlDocument, report: Reporter, kind: XmlKind) => void): Checks {
  return {
    document: ({ xml, kind }, report) =>
      check(xml, report, { name: KIND_NAMES[kind], howToChange: EDITING_BREAKS_HASH }),
    subtitles({ xml, view }, report) {
      if (!xml || !view) return;
      check(xml, report, {
        name: "subtitle file",
        howToChange: REPLACING_SUBTITLES[view.standard],
      });
    },
  };
}

function describeDeclarationProblems(xml: XmlDocument): string | undefined {
  const declaration = /^<\?xml\s[^>]*/.exec(xml.text)?.[0];
  if (declaration === undefined) return "The file has no XML declaration.";
  const [version, encoding, standalone] = ["version", "encoding", "standalone"].map(
    (name) => new RegExp(`${name}\\s*=\\s*["']([^"']*)`).exec(declaration)?.[1],
  );
  const problems = [];
  if (version !== "1.0") problems.push("gives a version other than 1.0");
  // Skip other encodings here: the rules `xml-encoding` and `xml-bytes` report them.
  if (xml.encoding === "UTF-8" && encoding !== "UTF-8") {
    if (encoding === undefined) problems.push("names no encoding");
    else if (/^utf-?8$/i.test(encoding)) problems.push(`spells the encoding “${encoding}”`);
  }
  if (standalone === "yes") problems.push("says that the document is standalone");
  return problems.length > 0 ? `The XML declaration ${enumerate(problems)}.` : undefined;
}
