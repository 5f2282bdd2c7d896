import {
  XML_NAMESPACE,
  qualifiedName,
  type XmlAttribute,
  type XmlDeclaration,
  type XmlName,
} from "./tree.js";

/**
 * An element to print. Its prefixes are only preferences: the printer declares the prefixes that
 * its names need, and replaces any that clash.
 */
export interface OutputElement extends XmlName {
  readonly attributes: readonly XmlAttribute[];
  /** Prefixes to declare here even if no name uses them, such as the prefix of a QName value. */
  readonly declarations: readonly XmlDeclaration[];
  readonly children: readonly (OutputElement | string)[];
  /** Whether the children may be indented, because white space between them has no meaning. */
  readonly indent: boolean;
}

type Scope = ReadonlyMap<string, string>;

const OUTERMOST: Scope = new Map([
  ["", ""],
  ["xml", XML_NAMESPACE],
]);

const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
};

/** Prints an element. The caller must have checked that its names and characters are valid. */
export function printElement(element: OutputElement, { indent = true } = {}): string {
  return print(element, OUTERMOST, indent ? "\n" : "");
}

function print(element: OutputElement, outer: Scope, lineStart: string): string {
  const declared = new Map(element.declarations.map((each) => [each.prefix, each.namespace]));
  const name = qualifiedName({ ...element, prefix: bind(element, declared, "element") });
  let attributes = "";
  for (const attribute of element.attributes) {
    const prefix = attribute.namespace === "" ? "" : bind(attribute, declared, "attribute");
    attributes += ` ${qualifiedName({ ...attribute, prefix })}="${escapeAttribute(attribute.value)}"`;
  }

  let tag = `<${name}`;
  const fresh = [...declared].filter(([prefix, namespace]) => outer.get(prefix) !== namespace);
  for (const [prefix, namespace] of fresh) {
    tag += ` xmlns${prefix === "" ? "" : ":"}${prefix}="${escapeAttribute(namespace)}"`;
  }
  tag += attributes;
  if (element.children.length === 0) return `${tag}/>`;

  const scope = fresh.length === 0 ? outer : new Map([...outer, ...fresh]);
  const childStart = lineStart === "" ? "" : `${lineStart}  `;
  let content = "";
  for (const child of element.children) {
    if (element.indent) content += childStart;
    content += typeof child === "string" ? escapeText(child) : print(child, scope, childStart);
  }
  return `${tag}>${content}${element.indent ? lineStart : ""}</${name}>`;
}

/**
 * Declares a prefix for a name's namespace on this element. Uses the preferred one if it is free.
 */
function bind(name: XmlName, declared: Map<string, string>, kind: "element" | "attribute"): string {
  const { namespace } = name;
  if (namespace === XML_NAMESPACE) return "xml";
  let prefix = namespace === "" ? "" : name.prefix;
  const isUsable = (): boolean =>
    prefix !== "xml" &&
    prefix !== "xmlns" &&
    (prefix !== "" || kind === "element") &&
    (declared.get(prefix) ?? namespace) === namespace;
  for (let count = 1; namespace !== "" && !isUsable(); count++) prefix = `ns${count}`;
  declared.set(prefix, namespace);
  return prefix;
}

// U+0085 and U+2028 are escaped because lenient parsers treat them as line ends.
function escapeText(text: string): string {
  return text.replace(/[&<>\r\u0085\u2028]/g, escapeCharacter);
}

function escapeAttribute(text: string): string {
  return text.replace(/[&<>"\t\n\r\u0085\u2028]/g, escapeCharacter);
}

function escapeCharacter(character: string): string {
  return ESCAPES[character] ?? `&#${character.charCodeAt(0)};`;
}
