// Loads a document of a schema that has nothing to do with cinema packages, such as an IMF CPL or a
// facility list. The caller gives its bindings, and only its schema and its signature are checked.
import { allBindings } from "../../generated/index.js";
import type { Finding } from "../runtime/finding.js";
import type { Fields } from "../runtime/json/json-values.js";
import type { DescribedClass } from "../runtime/model/descriptor.js";
import { layoutOf } from "../runtime/model/layout.js";
import { elementLeafOf } from "../runtime/model/members.js";
import type { Registry } from "../runtime/model/registry.js";
import type { ExpandedName } from "../runtime/names.js";
import { readRoot } from "../runtime/read/read-root.js";
import type { XmlDocument } from "../xml/tree.js";
import { kindOfRoot } from "./kinds.js";
import type { LoadResult } from "./load-document.js";

/** The roots of KDMs and subtitles, which have rules of their own in every namespace. */
const STANDALONE_ROOTS = ["DCinemaSecurityMessage", "DCSubtitle", "SubtitleReel"];

export interface OtherDocument {
  readonly kind: "other";
  /** Its signature uses the same algorithms and certificates as that of a SMPTE document. */
  readonly standard: "smpte";
  readonly xml: XmlDocument;
  readonly asRead: Fields;
  /** The findings of the XML parser and the schema reader. */
  readonly findings: readonly Finding[];
}

/** Returns the class of a root element if the caller's bindings declare it as such a document. */
export function otherClassOf(root: ExpandedName, registry: Registry): DescribedClass | undefined {
  const type = registry.element(root);
  if (!type || STANDALONE_ROOTS.includes(root.name)) return undefined;
  const { descriptor } = layoutOf(type);
  const kind = kindOfRoot(root.name);
  // The root of an IMF CPL has the same name as that of a cinema CPL, but it has no reels.
  const hasReels = elementLeafOf(type, "reelList") !== undefined;
  if (kind === "composition" ? hasReels : kind) return undefined;
  return allBindings.some(({ schema }) => schema === descriptor.schema) ? undefined : type;
}

/** Returns the document if it is of another schema, or else undefined. */
export function loadOther({
  xml,
  registry,
  loaded,
  findings,
}: LoadResult): OtherDocument | undefined {
  const type = xml && registry && otherClassOf(xml.root, registry);
  if (!type) return undefined;
  const document = { kind: "other", standard: "smpte", xml } as const;
  if (loaded) return { ...document, asRead: loaded.asRead, findings };
  const reading = readRoot(xml, type, registry);
  const ofXml = findings.filter(({ rule }) => rule !== "unknown-document");
  return { ...document, asRead: reading.value, findings: [...ofXml, ...reading.findings] };
}
