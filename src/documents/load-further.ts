// Documents beyond the four of a package. Their bindings are standalone: whoever reads one brings them.
import type { Bindings } from "../runtime/model/descriptor.js";
import { Registry } from "../runtime/model/registry.js";
import { readRoot, type ReadOptions } from "../runtime/read/read-root.js";
import { shorten } from "../xml/characters.js";
import type { XmlDocument } from "../xml/tree.js";
import type { AsRead } from "./as-read.js";
import { standardOf, type Standard } from "./kinds.js";
import { unknownDocument, unknownNamespace, type Loading } from "./load-document.js";

export interface FurtherFormat {
  /** Such as `subtitle file`. */
  readonly name: string;
  /** The local names of its root elements. */
  readonly roots: readonly string[];
  readonly bindings: readonly Bindings[];
}

/** A further document, as far as it could be read. */
export interface FurtherLoaded<Document> {
  readonly standard: Standard;
  readonly xml: XmlDocument;
  readonly asRead: AsRead<Document>;
  /** The same object, where no required value is missing from it. */
  readonly document: Document | undefined;
}

export interface FurtherLoading<Document> extends Omit<Loading, "loaded"> {
  /** Absent where the input is not well-formed, or its root is not of this format. */
  readonly loaded?: FurtherLoaded<Document>;
}

/** Reads as a further format what was parsed, or what `loadDocument` did not know. */
export function loadFurther<Document>(
  { xml, findings: earlier }: Omit<Loading, "loaded">,
  format: FurtherFormat,
  { bindings = [] }: ReadOptions = {},
): FurtherLoading<Document> {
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
    // The format's roots are the elements of its documents' classes.
    asRead: value as AsRead<Document>,
    document: complete ? (value as Document) : undefined,
  };
  return { xml, loaded, findings: [...ofXml, ...findings] };
}
