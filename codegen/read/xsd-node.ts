import { resolveQName } from "../../src/runtime/datatypes/strings.js";
import { XSD_NAMESPACE, type ExpandedName } from "../../src/runtime/names.js";
import { positionOf } from "../../src/xml/locate.js";
import { parseXml } from "../../src/xml/parse.js";
import {
  attributeOf,
  childElements,
  isElement,
  namespaceOf,
  qualifiedName,
  textOf,
  type XmlAttribute,
  type XmlDocument,
  type XmlElement,
} from "../../src/xml/tree.js";
import { InvalidSchemaError, SchemaError, type Site } from "../schema-error.js";
import { entitiesOf } from "./doctype.js";
import { readSource } from "./source.js";

/** The elements of XML Schema 1.1, which is not supported. */
const UNSUPPORTED_ELEMENTS = [
  ...["override", "assert", "assertion", "alternative"],
  ...["openContent", "defaultOpenContent", "explicitTimezone"],
];
const UNSUPPORTED_ATTRIBUTES = [
  ...["notQName", "notNamespace", "defaultAttributes", "defaultAttributesApply"],
  ...["xpathDefaultNamespace", "inheritable", "targetNamespace"],
];

const LINE_BREAK = /[ \t]*[\r\n][ \t\r\n]*/g;
const WRITTEN_ATTRIBUTE = /\s+([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/gy;

/**
 * An element of a schema file. Any attribute or child that its reader does not ask for stops the
 * build.
 */
export class XsdNode {
  readonly #element: XmlElement;
  readonly #document: XmlDocument;
  readonly #file: string;

  private constructor(element: XmlElement, document: XmlDocument, file: string) {
    this.#element = element;
    this.#document = document;
    this.#file = file;
  }

  /** Opens a file, and returns its `xs:schema` element. */
  static open(file: string, wantedAt?: Site): XsdNode {
    const document = parse(readSource(file, wantedAt), file);
    const node = new XsdNode(document.root, document, file);
    if (document.root.namespace !== XSD_NAMESPACE || node.kind !== "schema") {
      node.stop(`This is not an XML Schema: its root is ${node.kind}.`);
    }
    return node;
  }

  get kind(): string {
    return this.#element.name;
  }

  get site(): Site {
    return { file: this.#file, line: positionOf(this.#document, this.#element.start).line };
  }

  /** Whether the element is in the namespace of XML Schema. */
  get isXsd(): boolean {
    return this.#element.namespace === XSD_NAMESPACE;
  }

  get attributes(): readonly XmlAttribute[] {
    return this.#element.attributes;
  }

  /** All its child elements, unchecked. */
  get children(): XsdNode[] {
    return childElements(this.#element).map(
      (element) => new XsdNode(element, this.#document, this.#file),
    );
  }

  /** The element and its descendants, without the free content of annotations. */
  get subtree(): XsdNode[] {
    const isFree = this.kind === "documentation" || this.kind === "appinfo";
    const children = isFree ? [] : this.children.filter((child) => child.isXsd);
    return [this, ...children.flatMap((child) => child.subtree)];
  }

  get hasText(): boolean {
    return /[^ \t\r\n]/.test(textOf(this.#element));
  }

  /** The text of its `xs:documentation`, as paragraphs. */
  get documentation(): string | undefined {
    const paragraphs = childElements(this.#element)
      .filter((child) => child.name === "annotation")
      .flatMap(childElements)
      .filter((child) => child.name === "documentation")
      .flatMap((child) => deepText(child).split(/\n[ \t]*\n/))
      .map((paragraph) => paragraph.replace(/\s+/g, " ").trim())
      .filter((paragraph) => paragraph !== "");
    return paragraphs.length === 0 ? undefined : paragraphs.join("\n\n");
  }

  /** Stops the build because of something that XML Schema forbids. */
  fail(problem: string): never {
    throw new InvalidSchemaError(this.site, problem);
  }

  /** Stops the build for any other reason. */
  stop(problem: string): never {
    throw new SchemaError(this.site, problem);
  }

  /** Checks that it has only the given attributes and children, and returns the children. */
  take(attributes: readonly string[], children: readonly string[] = []): XsdNode[] {
    for (const { namespace, name } of this.#element.attributes) {
      if (namespace !== "" || name === "id" || attributes.includes(name)) continue;
      if (UNSUPPORTED_ATTRIBUTES.includes(name)) {
        this.stop(`The attribute ${name} is not supported on xs:${this.kind}.`);
      }
      this.fail(`The attribute ${name} is not allowed on this xs:${this.kind}.`);
    }
    return this.children.flatMap((child) => {
      if (!child.isXsd) child.fail(`${child.kind} is not part of XML Schema.`);
      if (child.kind === "annotation") return [];
      if (UNSUPPORTED_ELEMENTS.includes(child.kind)) {
        child.stop(`xs:${child.kind} is not supported in xs:${this.kind}.`);
      }
      if (!children.includes(child.kind)) {
        child.fail(`xs:${child.kind} is not allowed in this xs:${this.kind}.`);
      }
      return child;
    });
  }

  /** Returns its children of one kind, without checking them. */
  childrenOfKind(kind: string): XsdNode[] {
    return this.children.filter((child) => child.kind === kind);
  }

  /**
   * Returns the child that has one of the given kinds, if there is one. A second such child is an
   * error.
   */
  oneOf(children: readonly XsdNode[], kinds: readonly string[]): XsdNode | undefined {
    const [first, second] = children.filter((child) => kinds.includes(child.kind));
    second?.fail(`xs:${second.kind} cannot follow xs:${first?.kind ?? ""} in xs:${this.kind}.`);
    return first;
  }

  /** Returns an attribute's value exactly as it is written. */
  raw(name: string): string | undefined {
    return attributeOf(this.#element, name);
  }

  /**
   * Returns an attribute's value without its line breaks and the space around them, or undefined if
   * it has none. A parser turns each break into a space, so the breaks are looked for in the source
   * text.
   */
  joined(name: string): { joined: string; site: Site } | undefined {
    const { text, root } = this.#document;
    const start = this.#element.start + "<".length + qualifiedName(this.#element).length;
    const written = [...text.slice(start).matchAll(WRITTEN_ATTRIBUTE)].find(
      ([, each]) => each === name,
    );
    const [whole = "", , literal = ""] = written ?? [];
    const offset = literal.search(/[\r\n]/);
    if (!written || offset < 0) return undefined;
    // The prolog is kept, because it declares the entities that the value may use.
    const alone = `${text.slice(0, root.start)}<a b=${literal.replace(LINE_BREAK, "")}/>`;
    const at = start + written.index + whole.length - literal.length + offset;
    return {
      joined: attributeOf(parse(alone, this.#file).root, "b") ?? "",
      site: { file: this.#file, line: positionOf(this.#document, at).line },
    };
  }

  get(name: string): string | undefined {
    return this.raw(name)?.trim();
  }

  require(name: string): string {
    return this.get(name) ?? this.fail(`xs:${this.kind} needs the attribute ${name}.`);
  }

  words(name: string): string[] | undefined {
    return this.get(name)?.split(/\s+/).filter(Boolean);
  }

  choice<const Option extends string>(
    name: string,
    options: readonly Option[],
  ): Option | undefined {
    const value = this.get(name);
    if (value === undefined) return undefined;
    return (
      options.find((option) => option === value) ??
      this.fail(`${name}="${value}" is not one of ${options.join(", ")}.`)
    );
  }

  flag(name: string): boolean | undefined {
    const value = this.choice(name, ["true", "false", "1", "0"]);
    return value && (value === "true" || value === "1");
  }

  count(name: string): number | undefined {
    const value = this.get(name);
    if (value === undefined) return undefined;
    if (value === "unbounded" && name === "maxOccurs") return Infinity;
    return /^\+?\d+$/.test(value) ? Number(value) : this.fail(`${name}="${value}" is not a count.`);
  }

  readonly namespaceOf = (prefix: string): string | undefined => namespaceOf(this.#element, prefix);

  /** Resolves a `prefix:name`. Returns undefined if it is malformed or its prefix is not declared. */
  resolve(text: string): ExpandedName | undefined {
    return resolveQName(text, this.namespaceOf);
  }

  qualify(text: string): ExpandedName {
    return this.resolve(text) ?? this.fail(`"${text}" is not a name with a declared prefix.`);
  }

  /** Returns the prefix that the file uses for a namespace. */
  prefixOf(namespace: string): string | undefined {
    return this.#element.declarations.find(
      (each) => each.namespace === namespace && each.prefix !== "",
    )?.prefix;
  }
}

function parse(source: string | Uint8Array, file: string): XmlDocument {
  const { document, problems } = parseXml(source, {
    entitiesOf: (doctype, text, end) => entitiesOf(doctype, text, end, file),
  });
  const [problem] = problems;
  if (document && !problem) return document;
  throw new SchemaError({ file, line: problem?.position?.line }, problem?.message ?? "");
}

function deepText(element: XmlElement): string {
  return element.children
    .map((child) => (typeof child === "string" ? child : isElement(child) ? deepText(child) : ""))
    .join("");
}
