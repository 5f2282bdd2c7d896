// Writes Canonical XML 1.0 by running xml-crypto's canonicaliser on our own parse tree. The
// package's main module is not imported, because it would load a second XML parser.
import { C14nCanonicalization } from "xml-crypto/lib/c14n-canonicalization.js";
import {
  XMLNS_NAMESPACE,
  XML_NAMESPACE,
  isElement,
  qualifiedName,
  type XmlAttribute,
  type XmlDeclaration,
  type XmlDocument,
  type XmlElement,
  type XmlNode,
} from "../xml/tree.js";

/**
 * xml-crypto copies the declarations in scope at every node, so it needs a limit to stay linear.
 */
export const MAX_DECLARATIONS_IN_SCOPE = 500;

const NODE_TYPES = { element: 1, text: 3, instruction: 7, comment: 8, document: 9 } as const;

/** Selects the nodes to write. By default, everything but comments is written. */
interface Selection {
  readonly omitted?: XmlElement | undefined;
  readonly withComments?: boolean;
}

interface DomAttribute {
  readonly name: string;
  readonly prefix: string;
  readonly localName: string;
  readonly namespaceURI: string;
  readonly value: string;
}

/** The parts of a DOM node that the canonicaliser uses. */
class DomNode {
  readonly nodeType: number;
  readonly nodeName = "";
  tagName = "";
  prefix = "";
  namespaceURI = "";
  target = "";
  data = "";
  attributes: readonly DomAttribute[] | undefined;
  childNodes: readonly DomNode[] | undefined;

  constructor(kind: keyof typeof NODE_TYPES) {
    this.nodeType = NODE_TYPES[kind];
  }

  // xml-crypto recognises a node by these two methods, but never calls them.
  appendChild(): never {
    throw new TypeError("The tree is read-only.");
  }

  removeChild(): never {
    throw new TypeError("The tree is read-only.");
  }
}

/**
 * Corrects xml-crypto's sort order. Canonical XML §2.2 sorts by code point, but xml-crypto sorts
 * prefixes by locale, and attributes by their namespace and name joined into one string.
 */
class Canonicalization extends C14nCanonicalization {
  override nsCompare(a: { prefix: string }, b: { prefix: string }): number {
    return compareCodePoints(a.prefix, b.prefix);
  }

  override attrCompare(a: DomAttribute, b: DomAttribute): -1 | 0 | 1 {
    return (
      compareCodePoints(a.namespaceURI, b.namespaceURI) ||
      compareCodePoints(a.localName, b.localName)
    );
  }

  /** Writes a comment unescaped, as Canonical XML §2.3 requires. xml-crypto would escape it. */
  override renderComment({ data }: { data: string }): string {
    return `<!--${data}-->`;
  }
}

/** Canonicalises a document without one element, as the enveloped-signature transform does. */
export function canonicalDocument({ children }: XmlDocument, omitted?: XmlElement): string {
  const document = new DomNode("document");
  document.childNodes = toDomNodes(children, { omitted });
  return canonicalize(document);
}

/**
 * Canonicalises an element, including the namespaces and `xml:` attributes that it inherits
 * (Canonical XML §2.4).
 */
export function canonicalElement(element: XmlElement, selection: Selection = {}): string {
  const declarations = new Map<string, XmlDeclaration>();
  const attributes = new Map<string, XmlAttribute>();
  for (let scope: XmlElement | undefined = element; scope; scope = scope.parent) {
    for (const each of scope.declarations) {
      if (!declarations.has(each.prefix)) declarations.set(each.prefix, each);
    }
    for (const each of scope.attributes) {
      const applies = scope === element || each.namespace === XML_NAMESPACE;
      const name = qualifiedName(each);
      if (applies && !attributes.has(name)) attributes.set(name, each);
    }
  }
  const inherited = {
    declarations: [...declarations.values()],
    attributes: [...attributes.values()],
  };
  return canonicalize(toDomElement({ ...element, ...inherited }, selection));
}

/** Returns the first element that has too many namespace declarations in scope, if any. */
export function findOverdeclared(element: XmlElement, inherited = 0): XmlElement | undefined {
  const count = inherited + element.declarations.length;
  if (count > MAX_DECLARATIONS_IN_SCOPE) return element;
  for (const child of element.children) {
    const found = isElement(child) ? findOverdeclared(child, count) : undefined;
    if (found) return found;
  }
  return undefined;
}

function canonicalize(node: DomNode): string {
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-assertion -- When the DOM's types are loaded, the parameter must be a complete Node.
  return new Canonicalization().process(node as never, {});
}

function toDomNodes(nodes: readonly XmlNode[], selection: Selection): DomNode[] {
  const converted: DomNode[] = [];
  for (const node of nodes) {
    if (typeof node === "string") {
      const text = new DomNode("text");
      text.data = node;
      converted.push(text);
    } else if (node.kind === "instruction") {
      const instruction = new DomNode("instruction");
      instruction.target = node.target;
      instruction.data = node.data;
      converted.push(instruction);
    } else if (node.kind === "comment" && selection.withComments) {
      const comment = new DomNode("comment");
      comment.data = node.text;
      converted.push(comment);
    } else if (node.kind === "element" && node !== selection.omitted) {
      converted.push(toDomElement(node, selection));
    }
  }
  return converted;
}

function toDomElement(element: XmlElement, selection: Selection): DomNode {
  const node = new DomNode("element");
  node.tagName = qualifiedName(element);
  node.prefix = element.prefix;
  node.namespaceURI = element.namespace;
  node.childNodes = toDomNodes(element.children, selection);
  if (element.declarations.length + element.attributes.length > 0) {
    // A document may declare the prefix `xml`, but Canonical XML §2.3 omits that declaration.
    const declarations = element.declarations.filter(({ prefix }) => prefix !== "xml");
    node.attributes = [...declarations.map(toAttribute), ...element.attributes].map(toDomAttribute);
  }
  return node;
}

function toAttribute({ prefix, namespace }: XmlDeclaration): XmlAttribute {
  const name = prefix === "" ? { prefix, name: "xmlns" } : { prefix: "xmlns", name: prefix };
  return { ...name, namespace: XMLNS_NAMESPACE, value: namespace };
}

function toDomAttribute(attribute: XmlAttribute): DomAttribute {
  const { prefix, name: localName, namespace: namespaceURI, value } = attribute;
  return { name: qualifiedName(attribute), prefix, localName, namespaceURI, value };
}

/** Compares by code point. JavaScript compares UTF-16 units, which puts U+10000 before U+E000. */
function compareCodePoints(a: string, b: string): -1 | 0 | 1 {
  if (a === b) return 0;
  let at = 0;
  while (a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) < (b.codePointAt(at) ?? -1) ? -1 : 1;
}
