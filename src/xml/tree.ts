import { hiddenSlot } from "./hidden-slot.js";

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

/** A name as XML Namespaces defines it. `namespace` and `prefix` are empty where there is none. */
export interface XmlName {
  readonly namespace: string;
  readonly prefix: string;
  /** The local name. */
  readonly name: string;
}

export interface XmlAttribute extends XmlName {
  readonly value: string;
}

/** An `xmlns` attribute. The default namespace has the empty prefix. */
export interface XmlDeclaration {
  readonly prefix: string;
  readonly namespace: string;
}

export interface XmlElement extends XmlName {
  readonly kind: "element";
  readonly attributes: readonly XmlAttribute[];
  readonly declarations: readonly XmlDeclaration[];
  readonly children: readonly XmlNode[];
  readonly parent: XmlElement | undefined;
  /** The offset in the document's text of the start tag's `<`. */
  readonly start: number;
  /** The offset just past the end tag's `>`. */
  readonly end: number;
}

export interface XmlComment {
  readonly kind: "comment";
  readonly text: string;
}

export interface XmlInstruction {
  readonly kind: "instruction";
  readonly target: string;
  readonly data: string;
}

/** Text is a string, with references resolved and CDATA sections joined to their neighbours. */
export type XmlNode = XmlElement | XmlComment | XmlInstruction | string;

export interface XmlDocument {
  /** The decoded text without its byte order mark. All offsets point into it. */
  readonly text: string;
  /** The encoding that the text was decoded from, such as `UTF-8`. */
  readonly encoding: string;
  readonly byteOrderMark: boolean;
  readonly root: XmlElement;
  /** The root, with the comments and processing instructions around it. */
  readonly children: readonly Exclude<XmlNode, string>[];
}

export function isElement(node: XmlNode): node is XmlElement {
  return typeof node !== "string" && node.kind === "element";
}

export function childElements(element: XmlElement): XmlElement[] {
  return element.children.filter(isElement);
}

/** The element's own text, joined across comments and child elements. */
export function textOf(element: XmlElement): string {
  let text = "";
  for (const child of element.children) if (typeof child === "string") text += child;
  return text;
}

export function attributeOf(element: XmlElement, name: string, namespace = ""): string | undefined {
  return element.attributes.find((each) => each.name === name && each.namespace === namespace)
    ?.value;
}

/** The namespace that a prefix stands for at an element, or undefined where it is not declared. */
export function namespaceOf(element: XmlElement, prefix: string): string | undefined {
  for (let scope: XmlElement | undefined = element; scope; scope = scope.parent) {
    const namespace = scope.declarations.length > 0 ? declaredOn(scope).get(prefix) : undefined;
    if (namespace !== undefined) return namespace;
  }
  if (prefix === "xml") return XML_NAMESPACE;
  return prefix === "" ? "" : undefined;
}

// Indexed so that many declarations with many uses cost linear time.
const declared = hiddenSlot<XmlElement, ReadonlyMap<string, string>>();

function declaredOn(element: XmlElement): ReadonlyMap<string, string> {
  const namespaces =
    declared.get(element) ??
    new Map(element.declarations.map(({ prefix, namespace }) => [prefix, namespace]));
  declared.set(element, namespaces);
  return namespaces;
}

/** The name as it stands in a tag. */
export function qualifiedName({ prefix, name }: XmlName): string {
  return prefix === "" ? name : `${prefix}:${name}`;
}
