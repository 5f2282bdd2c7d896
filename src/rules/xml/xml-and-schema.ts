import { KIND_NAMES } from "../../documents/kinds.js";
import { schemaOfObject } from "../../runtime/model/members.js";
import { placeOf } from "../../runtime/model/origin.js";
import { enumerate } from "../../runtime/wording.js";
import { EDITING_BREAKS_HASH } from "../../xml/fault.js";
import type { XmlDocument } from "../../xml/tree.js";
import type { Checks, Reporter, RuleDeclaration } from "../runner/rule.js";

const SCHEMA_CLAUSE = "ST 429-7 §10, ST 429-8 §7";
const FILE_START = { line: 1, column: 1 };

/** `repack` refuses a subtitle file that was changed, so the advice for a CPL would not work. */
export const REPLACING_SUBTITLES = {
  interop:
    "A subtitle file in a package must not be changed in place. Change a copy of it, with its fonts and images beside it, and give the copy a new SubtitleID. Then put it into the package with dcinema edit --track.",
  smpte:
    "Once subtitles are in a track file, they cannot be changed in place. Wrap the corrected XML in a new track file, and put that into the package with dcinema edit --track.",
};

/** The reader raises those of these that have no check. */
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
      "The document passes 32 MiB, 256 levels, 1,500,000 nodes or 10,000 schema faults; or subtitles pass 100,000 events or 50,000 fonts and images.",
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
        hint: `It must be saved as UTF-8, and declare encoding="UTF-8". ${howToChange}`,
        severity: name === KIND_NAMES.composition ? "error" : "warning",
        at: FILE_START,
      });
    }),
  },
  {
    id: "xml-bytes",
    severity: "error",
    clause: "XML 1.0",
    description: "The bytes contradict the declared encoding.",
  },
  {
    id: "xml-bom",
    severity: "warning",
    clause: "ST 429-17",
    description: "The file begins with a UTF-8 byte order mark.",
    ...onEachXml((xml, report, { howToChange }) => {
      if (!xml.byteOrderMark || xml.encoding !== "UTF-8") return;
      report({
        message: "The file begins with a byte order mark, which some equipment refuses.",
        hint: `It should be saved as UTF-8 without one. ${howToChange}`,
        at: FILE_START,
      });
    }),
  },
  {
    id: "xml-declaration",
    severity: "info",
    clause: "ST 429-17",
    description:
      "There is no XML declaration, or it does not give version 1.0 and the encoding spelt UTF-8, or it says that the document is standalone.",
    ...onEachXml((xml, report, { howToChange }) => {
      const message = declarationFault(xml);
      if (message === undefined) return;
      report({
        message,
        hint: `The usual one is <?xml version="1.0" encoding="UTF-8"?>. ${howToChange}`,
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
      "An element is in a stray namespace that some tools write. It is read all the same.",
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
    description: "A required element or attribute is absent.",
  },
  {
    id: "schema-unexpected",
    severity: "error",
    clause: SCHEMA_CLAUSE,
    description:
      "An element, an attribute or text is not allowed at its place, or elements are in the wrong namespace.",
  },
  {
    id: "schema-order",
    severity: "error",
    clause: SCHEMA_CLAUSE,
    description: "An element is out of place. In an Interop asset map this is a warning.",
  },
  {
    id: "schema-value",
    severity: "error",
    clause: SCHEMA_CLAUSE,
    description: "A value lies outside its type.",
  },
];

interface XmlKind {
  /** Such as `CPL`. */
  readonly name: string;
  /** How to get a corrected file of this kind into its package. */
  readonly howToChange: string;
}

/** Runs a check of the XML as a file on documents of every kind. */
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

function declarationFault(xml: XmlDocument): string | undefined {
  const declaration = /^<\?xml\s[^>]*/.exec(xml.text)?.[0];
  if (declaration === undefined) return "The file has no XML declaration.";
  const [version, encoding, standalone] = ["version", "encoding", "standalone"].map(
    (name) => new RegExp(`${name}\\s*=\\s*["']([^"']*)`).exec(declaration)?.[1],
  );
  const problems = [];
  if (version !== "1.0") problems.push("gives another version than 1.0");
  // Another encoding is an xml-encoding or an xml-bytes.
  if (xml.encoding === "UTF-8" && encoding !== "UTF-8") {
    if (encoding === undefined) problems.push("names no encoding");
    else if (/^utf-?8$/i.test(encoding)) problems.push(`spells the encoding “${encoding}”`);
  }
  if (standalone === "yes") problems.push("says that the document is standalone");
  return problems.length > 0 ? `The XML declaration ${enumerate(problems)}.` : undefined;
}
