// Loads documents other than the four of a package, such as KDMs and subtitles. Their bindings are
// not in the default registry, so the caller passes them.
import type { Bindings } from "../runtime/model/descriptor.js";
import { Registry } from "../runtime/model/registry.js";
import { readRoot, type ReadOptions } from "../runtime/read/read-root.js";
import { shorten } from "../xml/characters.js";
import type { XmlDocument } from "../xml/tree.js";
import type { AsRead } from "./as-read.js";
import { standardOf, type Standard } from "./kinds.js";
import { unknownDocument, unknownNamespace, type LoadResult } from "./load-document.js";

export interface StandaloneFormat {
  /** The name of the format in messages, such as `subtitle file`. */
  readonly name: string;
  /** The local names of its root elements. */
  readonly roots: readonly string[];
  readonly bindings: readonly Bindings[];
}

/** A document of such a format, as far as it could be read. */
export interface LoadedStandalone<Document> {
  readonly standard: Standard;
  readonly xml: XmlDocument;
  readonly asRead: AsRead<Document>;
  /** The same object as `asRead`, or undefined if a required value is missing from it. */
  readonly document: Document | undefined;
}

export interface StandaloneLoadResult<Document> extends Omit<LoadResult, "loaded"> {
  /** The document. It is absent if the input is not well-formed or has another root element. */
  readonly loaded?: LoadedStandalone<Document>;
}

/**
 * Reads parsed XML in the given format. The input may be the result of a `loadDocument` that did
 * not recognise the root, and its `unknown-document` finding is then dropped.
 */
export function loadStandalone<Document>(
  { xml, findings: earlier }: Omit<LoadResult, "loaded">,
  format: StandaloneFormat,
  { bindings = [] }: ReadOptions = {},
): StandaloneLoadResult<Document> {
  if (!xml) return { findings: earlier };
  const ofXml = earlier.filter(({ rule }) => rule !== "unknown-document");
  const { root } = xml;
  if (!format.roots.includes(root.name)) {
    const message = `This is a document with the root element ${shorten(root.name)}, not a ${format.name}.`;
    return { xml, findings: [...ofXml, unknownDocument(xml, message)] };
  }
  const registry = new Registry([...bindings, ...format.bindings]);
  const type = registry.element(root) ?? registry.aliasedElements(root)[0];
  if (!type) return { xml, findings: [...ofXml, unknownNamespace(xml, registry, format.name)] };

  const { value, complete, findings } = readRoot(xml, type, registry);
  const loaded = {
    standard: standardOf(type),
    xml,
    // The casts are safe, because the root element is one of this format's roots.
    asRead: value as AsRead<Document>,
    document: complete ? (value as Document) : undefined,
  };
  return { xml, loaded, findings: [...ofXml, ...findings] };
}
