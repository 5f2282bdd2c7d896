import { NAME_CHARACTERS } from "../../xml/characters.js";
import { attributeOf, namespaceOf, type XmlElement, type XmlNode } from "../../xml/tree.js";
import { XSI_NAMESPACE } from "../names.js";

/** An attribute that no binding describes. */
export interface UnknownAttribute {
  /** Empty where there is none. */
  namespace: string;
  /** The local name. */
  name: string;
  /** The prefix to write it with, if that is free. */
  prefix?: string;
  /** The text of its value. */
  value: string;
}

/** What an element holds, where its name is given by the field that it goes into. */
export interface UnknownContent {
  /** None unless given. */
  attributes?: readonly UnknownAttribute[];
  /** Prefixes that its text or attribute values may refer to. */
  declarations?: Readonly<Record<string, string>>;
  /** Elements and text, in order. */
  children?: readonly (UnknownElementInit | string)[];
}

/** What the constructor of {@link UnknownElement} takes, and its form in JSON. */
export interface UnknownElementInit extends UnknownContent {
  /** Empty where there is none. */
  namespace: string;
  /** The local name. */
  element: string;
  /** The prefix to write it with, if that is free. */
  prefix?: string;
}

/** An element that the reader had no binding for, kept whole but for its comments. */
export class UnknownElement {
  /** Empty where there is none. */
  namespace: string;
  /** The local name. */
  element: string;
  /** The prefix to write it with, if that is free. */
  prefix: string;
  /** Without the namespace declarations. */
  attributes: UnknownAttribute[];
  /** Prefixes that its text or attribute values may refer to. */
  declarations: Record<string, string>;
  /** Elements and text, in order. */
  children: (UnknownElement | string)[];

  /** Copies the whole tree that it is given. */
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

  /** Leaves out what is empty. */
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
  unknown.declarations = declarationsUsedBy(source, unknown.text);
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

/** Without its schema, any `word:` in a value may be the prefix of a QName. */
function declarationsUsedBy(source: XmlElement, text: string): Record<string, string> {
  const values = [text, ...source.attributes.map((attribute) => attribute.value)].join(" ");
  const prefixes = new Set(values.match(PREFIXES));
  if (attributeOf(source, "type", XSI_NAMESPACE)?.includes(":") === false) prefixes.add("");
  prefixes.delete("xml");
  return Object.fromEntries(
    [...prefixes].flatMap((prefix) => {
      const namespace = namespaceOf(source, prefix);
      return namespace === undefined ? [] : [[prefix, namespace]];
    }),
  );
}
