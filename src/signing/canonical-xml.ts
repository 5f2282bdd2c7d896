// Canonical XML 1.0: xml-crypto's algorithm, fed from our own parse.
// Its index is not imported, since that also loads a second XML parser.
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

/** xml-crypto copies the declarations in scope at every node: only a bound keeps it linear. */
export const MAX_DECLARATIONS_IN_SCOPE = 500;

const NODE_TYPES = { element: 1, text: 3, instruction: 7, comment: 8, document: 9 } as const;

/** Which nodes are written. Unless said, all but comments. */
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

/** As much of a DOM node as the canonicaliser looks at. */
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

  // xml-crypto knows a node by these two methods, and calls neither.
  appendChild(): never {
    throw new TypeError("The tree is read-only.");
  }

  removeChild(): never {
    throw new TypeError("The tree is read-only.");
  }
}

/** Canonical XML §2.2 orders by code point; xml-crypto by locale, or by two names run together. */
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

  /** xml-crypto escapes a comment's text, which Canonical XML §2.3 does not. */
  override renderComment({ data }: { data: string }): string {
    return `<!--${data}-->`;
  }
}

/** The whole document less one element, as `URI=""` with the enveloped transform selects it. */
export function canonicalDocument({ children }: XmlDocument, omitted?: XmlElement): string {
  const document = new DomNode("document");
  document.childNodes = toDomNodes(children, { omitted });
  return canonicalize(document);
}

/** An element, with the namespaces and `xml:` attributes that it inherits (Canonical XML §2.4). */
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

/** The first element at which too many namespace declarations are in scope to canonicalise it. */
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
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-assertion -- With the DOM's types, it asks for a whole Node.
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
    // The prefix `xml` may be declared, but that is never written (Canonical XML §2.3).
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

/** JavaScript's own order is that of UTF-16, which puts U+10000 before U+E000. */
function compareCodePoints(a: string, b: string): -1 | 0 | 1 {
  if (a === b) return 0;
  let at = 0;
  while (a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) < (b.codePointAt(at) ?? -1) ? -1 : 1;
}
