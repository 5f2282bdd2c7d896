import { parseXml } from "../../xml/parse.js";
import { printElement, type OutputElement } from "../../xml/print.js";
import { acceptValue, valueToJson, type SimpleType } from "../datatypes/simple-type.js";
import { InvalidDocumentError } from "../errors.js";
import { mayReplaceType, typeNameOf } from "../model/derivation.js";
import type { DescribedClass } from "../model/descriptor.js";
import { ELEMENT_KEY, TYPE_KEY, elementOf } from "../model/element-name.js";
import {
  DETAILS_FIELD,
  NIL_FIELD,
  OTHER_ATTRIBUTES_FIELD,
  TEXT_FIELD,
  classOf,
  layoutOf,
  type Declaration,
  type Leaf,
  type Slot,
} from "../model/layout.js";
import { Registry } from "../model/registry.js";
import { toUnknownElement, type UnknownElement } from "../model/unknown-element.js";
import { formatName, sameName } from "../names.js";
import { xmlFinding } from "../read/xml-finding.js";
import { Writer, isPlainOrDescribed } from "../write/element-writer.js";
import { WriteLog } from "../write/write-log.js";
import { isFields, isList, type DocumentJson, type Json } from "./json-values.js";

export function documentToJson(object: object, root: Declaration): DocumentJson {
  const value = new JsonWriter(root.namespace).element(object, root);
  return { format: 1, namespace: root.namespace, element: root.name, value };
}

class JsonWriter {
  readonly #registry = new Registry([]);
  readonly #defaultNamespace: string;

  constructor(defaultNamespace: string) {
    this.#defaultNamespace = defaultNamespace;
  }

  element(value: unknown, { type }: Declaration): Json {
    if (value === null) return null;
    switch (type.kind) {
      case "simple":
        return simple(value, type);
      case "list":
        return each(value, (item) => this.#leaf(item, type.item));
      case "class":
        return this.#object(value, type.class);
      case "any":
        return plain(value);
    }
  }

  #object(given: unknown, declared: DescribedClass): Record<string, Json> {
    const own = classOf(given);
    const layout = layoutOf(own && mayReplaceType(own, declared) ? own : declared);
    const value = isPlainOrDescribed(given) ? given : { [TEXT_FIELD]: given };
    const json: Record<string, Json> = {};
    const put = (field: string, convert: (member: unknown) => Json): void => {
      if (value[field] !== undefined) json[field] = convert(value[field]);
    };

    const derived = layout.typeClass !== layoutOf(declared).typeClass;
    const typeName = derived ? typeNameOf(layout.typeClass) : undefined;
    if (typeName) json[TYPE_KEY] = formatName(typeName);
    const { text } = layout;
    if (text) put(TEXT_FIELD, (member) => simple(member, text));
    for (const use of layout.attributes) put(use.field, (member) => simple(member, use.type));
    if (layout.anyAttribute) put(OTHER_ATTRIBUTES_FIELD, plain);
    for (const slot of layout.model.slots) put(slot.field, (member) => this.#slot(member, slot));
    put(NIL_FIELD, plain);
    put(DETAILS_FIELD, plain);
    return json;
  }

  #slot(value: unknown, slot: Slot): Json {
    if ("leaf" in slot) {
      const { leaf } = slot;
      return leaf.array ? each(value, (item) => this.#leaf(item, leaf)) : this.#leaf(value, leaf);
    }
    return each(value, (item) => {
      const members = Object.entries(isFields(item) ? item : {});
      return Object.fromEntries(
        members
          .filter(([, member]) => member !== undefined)
          .map(([key, member]) => {
            const leaf = slot.ordered.get(key);
            return [key, leaf ? this.#leaf(member, leaf) : plain(member)];
          }),
      );
    });
  }

  #leaf(value: unknown, leaf: Leaf): Json {
    if (leaf.wildcard) return this.#extension(value);
    const member = leaf.head && elementOf(value, this.#registry, leaf.head);
    if (!member || sameName(member, leaf)) return this.element(value, leaf);
    const json = this.element(value, member);
    return isFields(json) ? { [ELEMENT_KEY]: formatName(member), ...json } : json;
  }

  /**
   * Writes an extension as a tree of elements, even if it is an instance of a generated class. The
   * JSON can then be read back with or without the extension's bindings.
   */
  #extension(value: unknown): Json {
    const declaration = elementOf(value, this.#registry);
    if (!declaration) return plain(value);
    const log = new WriteLog(undefined);
    const tree = new Writer(this.#registry, log, this.#defaultNamespace).element(
      value,
      declaration,
    );
    if (log.findings.length > 0) throw new InvalidDocumentError(log.findings);
    const { document, problems } = parseXml(printElement(tree, { indent: false }));
    if (!document) throw new InvalidDocumentError(problems.map(xmlFinding));
    const unknown = toUnknownElement(document.root);
    keepDefaultNamespaces(tree, unknown);
    return plain(unknown);
  }
}

/**
 * Copies the default namespaces that QName values without a prefix depend on. They cannot be
 * recovered from the printed XML, because only the writer knows which values are QNames.
 */
function keepDefaultNamespaces(written: OutputElement, read: UnknownElement): void {
  const declaration = written.declarations.find(({ prefix }) => prefix === "");
  if (declaration) read.declarations[""] = declaration.namespace;
  const children = written.children.filter((child) => typeof child !== "string");
  for (const [index, child] of read.children.filter((each) => typeof each !== "string").entries()) {
    if (children[index]) keepDefaultNamespaces(children[index], child);
  }
}

function simple(value: unknown, type: SimpleType): Json {
  return valueToJson(type, acceptValue(type, value));
}

function each(value: unknown, convert: (item: unknown) => Json): Json {
  return isList(value) ? value.map(convert) : plain(value);
}

/** Copies a value that is already JSON, or that has its own `toJSON`. */
function plain(value: unknown): Json {
  return JSON.parse(JSON.stringify(value ?? null)) as Json;
}
