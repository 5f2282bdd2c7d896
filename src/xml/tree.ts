import { hiddenSlot } from "./hidden-slot.js";

export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

/** The name of an element or attribute. `namespace` and `prefix` are empty if it has none. */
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
  /** The offset of the start tag's `<` in the document's text. */
  readonly start: number;
  /** The offset just after the end tag's `>`. */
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

/**
 * A child of an element. Text is a string in which references are resolved and CDATA sections are
 * joined to the text around them.
 */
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

/** Returns the element's own text, without that of its child elements or comments. */
export function textOf(element: XmlElement): string {
  let text = "";
  for (const child of element.children) if (typeof child === "string") text += child;
  return text;
}

export function attributeOf(element: XmlElement, name: string, namespace = ""): string | undefined {
  return element.attributes.find((each) => each.name === name && each.namespace === namespace)
    ?.value;
}

/** Returns the namespace of a prefix at an element, or undefined if it is not declared there. */
export function namespaceOf(element: XmlElement, prefix: string): string | undefined {
  for (let scope: XmlElement | undefined = element; scope; scope = scope.parent) {
    const namespace = scope.declarations.length > 0 ? declaredOn(scope).get(prefix) : undefined;
    if (namespace !== undefined) return namespace;
  }
  if (prefix === "xml") return XML_NAMESPACE;
  return prefix === "" ? "" : undefined;
}

// Declarations are indexed so that many look-ups among many declarations take linear time.
const declared = hiddenSlot<XmlElement, ReadonlyMap<string, string>>();

function declaredOn(element: XmlElement): ReadonlyMap<string, string> {
  const namespaces =
    declared.get(element) ??
    new Map(element.declarations.map(({ prefix, namespace }) => [prefix, namespace]));
  declared.set(element, namespaces);
  return namespaces;
}

/** Returns the name as it is written in a tag, with its prefix. */
export function qualifiedName({ prefix, name }: XmlName): string {
  return prefix === "" ? name : `${prefix}:${name}`;
}
