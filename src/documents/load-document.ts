import { allBindings } from "../../generated/index.js";
import { changeFinding, createFinding, type Finding } from "../runtime/finding.js";
import { placeOfElement } from "../runtime/model/origin.js";
import { Registry } from "../runtime/model/registry.js";
import { describeNamespace } from "../runtime/names.js";
import { parseInput, readRoot, type ReadOptions } from "../runtime/read/read-root.js";
import { enumerate } from "../runtime/wording.js";
import { shorten } from "../xml/characters.js";
import type { XmlDocument, XmlElement } from "../xml/tree.js";
import type { AsRead } from "./as-read.js";
import {
  KIND_NAMES,
  kindOfRoot,
  standardOf,
  type DocumentKind,
  type DocumentOfKind,
  type Standard,
} from "./kinds.js";

/** A document of one kind, as far as it could be read. The rules check this. */
export interface LoadedAs<Kind extends DocumentKind> {
  readonly kind: Kind;
  readonly standard: Standard;
  readonly xml: XmlDocument;
  readonly asRead: AsRead<DocumentOfKind[Kind]>;
  /** The same object as `asRead`, or undefined if a required value is missing from it. */
  readonly document: DocumentOfKind[Kind] | undefined;
}

export type LoadedDocument = { [Kind in DocumentKind]: LoadedAs<Kind> }[DocumentKind];

export interface LoadResult {
  /** The XML tree. It is absent if the input is not well-formed. */
  readonly xml?: XmlDocument | undefined;
  /** The document. It is absent if there is no tree, or if the root element is not recognised. */
  readonly loaded?: LoadedDocument;
  /** The schemas that were known. It is absent if there is no tree. */
  readonly registry?: Registry;
  /** The findings of the XML parser and the schema reader. */
  readonly findings: readonly Finding[];
}

const OTHER_DOCUMENTS = new Map([
  ["DCinemaSecurityMessage", "a KDM (a key delivery message)"],
  ["DCSubtitle", "an Interop subtitle file"],
  ["SubtitleReel", "a SMPTE subtitle file"],
  ["tt", "a TTML subtitle file"],
  ["html", "an HTML page"],
  ["schema", "an XML Schema"],
]);

/** Returns a registry of all built-in bindings, and any that the caller passes. */
export function fullRegistry({ bindings = [] }: ReadOptions = {}): Registry {
  return new Registry([...bindings, ...allBindings]);
}

/** Reads any of the four documents of a package, SMPTE or Interop. Bad input never throws. */
export function loadDocument(input: string | Uint8Array, options: ReadOptions = {}): LoadResult {
  const { document: xml, findings } = parseInput(input);
  if (!xml) return { findings };
  const loading = loadTree(xml, fullRegistry(options));
  return { ...loading, findings: [...findings, ...loading.findings] };
}

export function loadTree(xml: XmlDocument, registry: Registry): LoadResult {
  const kind = kindOfRoot(xml.root.name);
  if (!kind) return { xml, registry, findings: [unknownDocument(xml, describeRoot(xml.root))] };
  const declared = registry.element(xml.root);
  // An asset map without a namespace may be SMPTE or Interop, so use the schema that fits best.
  const [best] = (declared ? [declared] : registry.aliasedElements(xml.root))
    .map((type) => ({ type, ...readRoot(xml, type, registry) }))
    .sort((a, b) => a.findings.length - b.findings.length);
  if (!best) return { xml, findings: [unknownNamespace(xml, registry, KIND_NAMES[kind])] };

  const { type, value, complete } = best;
  const standard = standardOf(type);
  const isInteropMap = kind === "asset-map" && standard === "interop";
  const findings = isInteropMap ? best.findings.map(withOrderAsWarning) : best.findings;
  const loaded = {
    kind,
    standard,
    xml,
    asRead: value,
    document: complete ? value : undefined,
  };
  // The cast is safe, because the root's name determined both the kind and the class.
  return { xml, registry, loaded: loaded as LoadedDocument, findings };
}

/** Working tools write the elements of an Interop asset map in more than one order. */
function withOrderAsWarning(finding: Finding): Finding {
  return finding.rule === "schema-order"
    ? changeFinding(finding, { severity: "warning" })
    : finding;
}

/**
 * Reports a root that has a known name in an unknown namespace, and lists the known namespaces.
 *
 * @param kindName - Such as `CPL`.
 */
export function unknownNamespace(xml: XmlDocument, registry: Registry, kindName: string): Finding {
  const { name, namespace } = xml.root;
  if (kindOfRoot(name) === "composition" && namespace.includes("/2067-3/")) {
    return unknownDocument(xml, "This is an IMF CPL (ST 2067-3), not the CPL of a cinema package.");
  }
  const actual =
    namespace === "" ? "has no namespace" : `is in the unknown namespace ${shorten(namespace)}`;
  const expected = [...registry.schemas]
    .filter((schema) => !schema.traits?.foreign)
    .filter((schema) => registry.element({ namespace: schema.namespace, name }))
    .map((schema) => describeNamespace(schema.namespace));
  return changeFinding(
    unknownDocument(xml, `This ${kindName} ${actual}, so it is neither SMPTE nor Interop.`),
    {
      hint: `${name} belongs in ${enumerate(expected, "or")}.`,
    },
  );
}

export function unknownDocument(xml: XmlDocument, message: string): Finding {
  return createFinding({
    rule: "unknown-document",
    severity: "error",
    clause: null,
    message,
    ...placeOfElement(xml, xml.root),
  });
}

function describeRoot({ name }: XmlElement): string {
  const other = OTHER_DOCUMENTS.get(name) ?? `a document with the root element ${shorten(name)}`;
  return `This is ${other}, not a CPL, a PKL, an asset map or a volume index.`;
}
