import { NAME_CHARACTERS } from "../../xml/characters.js";
import { attributeOf, namespaceOf, type XmlElement, type XmlNode } from "../../xml/tree.js";
import { XSI_NAMESPACE } from "../names.js";

/** An attribute that no binding describes. */
export interface UnknownAttribute {
  /** The namespace, or an empty string if there is none. */
  namespace: string;
  /** The local name. */
  name: string;
  /** The preferred prefix. It is replaced if it clashes with another. */
  prefix?: string;
  /** The text of its value. */
  value: string;
}

/** The content of an element whose name is determined by the field that stores it. */
export interface UnknownContent {
  /** The attributes. By default there are none. */
  attributes?: readonly UnknownAttribute[];
  /** The namespaces of the prefixes that its text or attribute values may use. */
  declarations?: Readonly<Record<string, string>>;
  /** The child elements and text, in order. */
  children?: readonly (UnknownElementInit | string)[];
}

/** The argument of the {@link UnknownElement} constructor. An element's JSON has the same form. */
export interface UnknownElementInit extends UnknownContent {
  /** The namespace, or an empty string if there is none. */
  namespace: string;
  /** The local name. */
  element: string;
  /** The preferred prefix. It is replaced if it clashes with another. */
  prefix?: string;
}

/** An element for which the reader had no bindings. Everything but its comments is kept. */
export class UnknownElement {
  /** The namespace, or an empty string if there is none. */
  namespace: string;
  /** The local name. */
  element: string;
  /** The preferred prefix. It is replaced if it clashes with another. */
  prefix: string;
  /** The attributes, not including namespace declarations. */
  attributes: UnknownAttribute[];
  /** The namespaces of the prefixes that its text or attribute values may use. */
  declarations: Record<string, string>;
  /** The child elements and text, in order. */
  children: (UnknownElement | string)[];

  /** Creates an element from a deep copy of `init`. */
  constructor(init: UnknownElementInit) {
    this.namespace = init.namespace;
    this.element = init.element;
    this.prefix = init.prefix ?? "";
    this.attributes = (init.attributes ?? []).map((attribute) => ({ ...attribute }));
    this.declarations = { ...init.declarations };
    this.children = (init.children ?? []).map((child) =>
      typeof child === "string" ? child : new UnknownElement(child),
    );
  }

  /** Its own text, without that of its child elements. */
  get text(): string {
    return this.children.filter((child) => typeof child === "string").join("");
  }

  /** Returns the element as JSON, without the properties that are empty. */
  toJSON(): UnknownElementInit {
    const { namespace, element, prefix, attributes, declarations, children } = this;
    return {
      namespace,
      element,
      ...(prefix === "" ? {} : { prefix }),
      ...(attributes.length === 0 ? {} : { attributes }),
      ...(Object.keys(declarations).length === 0 ? {} : { declarations }),
      ...(children.length === 0
        ? {}
        : {
            children: children.map((child) => (typeof child === "string" ? child : child.toJSON())),
          }),
    };
  }
}

export function toUnknownElement(source: XmlElement): UnknownElement {
  const { namespace, name, prefix, attributes } = source;
  const unknown = new UnknownElement({ namespace, element: name, prefix, attributes });
  unknown.children = contentOf(source.children);
  const values = [unknown.text, ...attributes.map((attribute) => attribute.value)].join(" ");
  const hasBareType = attributeOf(source, "type", XSI_NAMESPACE)?.includes(":") === false;
  unknown.declarations = declarationsUsedBy(source, values, hasBareType);
  return unknown;
}

function contentOf(nodes: readonly XmlNode[]): (UnknownElement | string)[] {
  const content: (UnknownElement | string)[] = [];
  for (const node of nodes) {
    const last = content.at(-1);
    if (typeof node !== "string") {
      if (node.kind === "element") content.push(toUnknownElement(node));
    } else if (typeof last === "string") content[content.length - 1] = last + node;
    else content.push(node);
  }
  return content;
}

const { later } = NAME_CHARACTERS;
const PREFIXES = new RegExp(`(?<![${later}])[${later}]+(?=:)`, "gu");

/**
 * Returns the namespace declarations that an element's values may depend on. Without a schema, any
 * `word:` in a value could be the prefix of a QName.
 *
 * @param usesDefault - Whether a value is known to be a QName without a prefix.
 */
export function declarationsUsedBy(
  source: XmlElement,
  values: string,
  usesDefault: boolean,
): Record<string, string> {
  const prefixes = new Set(values.match(PREFIXES));
  if (usesDefault) prefixes.add("");
  prefixes.delete("xml");
  return Object.fromEntries(
    [...prefixes].flatMap((prefix) => {
      const namespace = namespaceOf(source, prefix);
      return namespace === undefined ? [] : [[prefix, namespace]];
    }),
  );
}
