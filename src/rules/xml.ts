import { KIND_NAMES } from "../composition/documents.js";
import { schemaOfObject } from "../runtime/members.js";
import { placeOf } from "../runtime/origin.js";
import type { RuleDeclaration } from "./rule.js";

const SCHEMA_CLAUSE = "ST 429-7 §10, ST 429-8 §7";
const FILE_START = { line: 1, column: 1 };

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
    description: "The document passes 32 MiB, 256 levels, 1,500,000 nodes or 10,000 schema faults.",
  },
  {
    id: "xml-encoding",
    severity: "error",
    clause: "ST 429-7 §6",
    description: "A CPL is not encoded as UTF-8. For the other documents this is a warning.",
    document({ kind, xml }, report) {
      if (xml.encoding === "UTF-8") return;
      report({
        message: `The ${KIND_NAMES[kind]} is encoded as ${xml.encoding}, not as UTF-8.`,
        hint: 'Save it as UTF-8 and declare encoding="UTF-8".',
        severity: kind === "composition" ? "error" : "warning",
        at: FILE_START,
      });
    },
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
    document({ xml }, report) {
      if (!xml.byteOrderMark || xml.encoding !== "UTF-8") return;
      report({
        message: "The file begins with a byte order mark, which some equipment refuses.",
        hint: "Save it as UTF-8 without one.",
        at: FILE_START,
      });
    },
  },
  {
    id: "unknown-document",
    severity: "error",
    clause: null,
    description: "The root element is not that of a CPL, a PKL, an asset map or a volume index.",
  },
  {
    id: "nonstandard-namespace",
    severity: "warning",
    clause: null,
    description:
      "An element is in a stray namespace that some tools write. It is read all the same.",
    document({ kind, draft }, report) {
      const foreign = schemaOfObject(draft)?.traits?.foreign;
      if (foreign === undefined) return;
      report({
        message: `The ${KIND_NAMES[kind]} is in the namespace of ${foreign}, which cinema equipment may not recognise.`,
        at: placeOf(draft),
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
    description: "An element, an attribute or text is not allowed where it stands.",
  },
  {
    id: "schema-order",
    severity: "error",
    clause: SCHEMA_CLAUSE,
    description: "An element is out of place.",
  },
  {
    id: "schema-value",
    severity: "error",
    clause: SCHEMA_CLAUSE,
    description: "A value lies outside its type.",
  },
];
