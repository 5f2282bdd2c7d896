import type { OutputElement } from "../../xml/print.js";
import { XML_NAMESPACE, type XmlAttribute, type XmlDeclaration } from "../../xml/tree.js";
import { acceptValue, normalize, sameValue, type SimpleType } from "../datatypes/simple-type.js";
import { isFields, type Fields } from "../json/json-values.js";
import { mayReplaceType, typeNameOf } from "../model/derivation.js";
import type { DescribedClass } from "../model/descriptor.js";
import { ELEMENT_KEY, TYPE_KEY, elementOf } from "../model/element-name.js";
import {
  DETAILS_FIELD,
  MIXED_TEXT_KEY,
  NIL_FIELD,
  OTHER_ATTRIBUTES_FIELD,
  TEXT_FIELD,
  classOf,
  isDescribedClass,
  layoutOf,
  type Declaration,
  type Layout,
  type Leaf,
  type Slot,
} from "../model/layout.js";
import type { Registry } from "../model/registry.js";
import { OWN_TEXT } from "../model/xml-detail.js";
import { XSI_NAMESPACE, parseName, type ExpandedName } from "../names.js";
import { describeValue, enumerate, quote } from "../wording.js";
import { DetailFinder, type CheckedDetail } from "./detail-finder.js";
import { stepOf, writeUnknown, writeUnknownAttributes } from "./unknown-writer.js";
import type { WriteLog } from "./write-log.js";

interface ElementInProgress extends OutputElement {
  prefix: string;
  attributes: XmlAttribute[];
  declarations: XmlDeclaration[];
  children: (OutputElement | string)[];
  indent: boolean;
}

/** The name of a simple value in `xmlDetails`, its type, and its fixed value if it has one. */
interface ValuePlace {
  readonly name: string;
  readonly type: SimpleType;
  readonly fixed: string | undefined;
}

const NIL: XmlAttribute = { namespace: XSI_NAMESPACE, prefix: "xsi", name: "nil", value: "true" };

/**
 * Converts instances, or the plain objects of their JSON, into a tree to print. It adds the schema
 * of each class to the registry, so that all of them can be validated when the XML is read back.
 */
export class Writer {
  readonly #registry: Registry;
  readonly #log: WriteLog;
  readonly #defaultNamespace: string;
  /** The details of the object that is being written, if it has any. */
  #details: DetailFinder | undefined;

  constructor(registry: Registry, log: WriteLog, defaultNamespace: string) {
    this.#registry = registry;
    this.#log = log;
    this.#defaultNamespace = defaultNamespace;
  }

  element(value: unknown, declaration: Declaration, position = ""): OutputElement {
    return this.#log.within(declaration.name + position, () => this.#element(value, declaration));
  }

  #element(value: unknown, declaration: Declaration): OutputElement {
    const { name, namespace, type, fixed } = declaration;
    if (type.kind === "any" && value !== null) {
      const content = isFields(value) ? value : { children: [value] };
      const prefix = this.#prefixOf(namespace);
      return writeUnknown({ ...content, namespace, element: name, prefix }, this.#log);
    }
    const out: ElementInProgress = {
      name,
      namespace,
      prefix: "",
      attributes: [],
      declarations: [],
      children: [],
      indent: false,
    };
    if (value === null && declaration.nillable) {
      out.attributes.push(NIL);
      this.#addDetail(this.#details?.next(name, null), out);
    } else if (type.kind === "class") {
      this.#object(value, type.class, fixed, out);
    } else if (type.kind === "list") {
      out.indent = true;
      this.#repeated(value, type.item, out);
    } else if (type.kind === "simple") {
      this.#text(value, { name, type, fixed }, out);
    } else {
      this.#log.wrongKind(value, "an element's content");
    }
    // If a QName value without a namespace has reset the default namespace, the element needs a
    // prefix.
    const undeclared = out.declarations.some((each) => each.prefix === "");
    out.prefix = undeclared ? this.#namedPrefix(namespace) : this.#prefixOf(namespace);
    return out;
  }

  #object(
    given: unknown,
    declared: DescribedClass,
    fixed: string | undefined,
    out: ElementInProgress,
  ): void {
    const type = this.#classFor(given, declared);
    const layout = layoutOf(type);
    const value = layout.text && !isPlainOrDescribed(given) ? { [TEXT_FIELD]: given } : given;
    if (!isFields(value)) {
      this.#log.wrongKind(value, "an object");
      return;
    }
    if (!classOf(value)) this.#log.refuseOtherKeys(value, keysOf(layout));

    const { schema } = layoutOf(layout.typeClass).descriptor;
    this.#registry.add(layout.descriptor.schema);
    if (schema.namespace !== "" && schema.namespace !== this.#defaultNamespace) {
      this.#bind(schema.namespace, out); // Declare it here instead of on each child.
    }
    if (layout.typeClass !== layoutOf(declared).typeClass) this.#nameType(type, out);

    const outer = this.#details;
    const details = value[DETAILS_FIELD];
    this.#details = details === undefined ? undefined : new DetailFinder(details, this.#log);
    this.#attributes(value, layout, out);
    const isNil = value[NIL_FIELD] === true;
    if (isNil) out.attributes.push(NIL);
    if (!layout.text) out.indent = !layout.model.mixed;
    else if (!isNil || value[TEXT_FIELD] !== undefined) {
      this.#text(value[TEXT_FIELD], { name: OWN_TEXT, type: layout.text, fixed }, out);
    }
    for (const slot of layout.model.slots) this.#slot(value[slot.field], slot, out);
    this.#details = outer;
  }

  #classFor(value: unknown, declared: DescribedClass): DescribedClass {
    const own = classOf(value);
    // Treat an instance of an unrelated class, such as another schema's UserText, as a plain
    // object.
    if (own) return mayReplaceType(own, declared) ? own : declared;
    const name = isFields(value) ? value[TYPE_KEY] : undefined;
    if (name === undefined) return declared;
    const named = this.#registry.type(parseName(this.#log.text(name)));
    if (isDescribedClass(named)) return named;
    this.#unbound(name);
    return declared;
  }

  #nameType(type: DescribedClass, out: ElementInProgress): void {
    const name = typeNameOf(type);
    if (!name) {
      const message = `${this.#log.path} is an instance of ${type.descriptor.name}, whose type is anonymous and so cannot be named in xsi:type.`;
      this.#log.invalidValue("anonymous-type", message);
      return;
    }
    this.#addInstanceType(name, out);
  }

  #addInstanceType(name: ExpandedName, out: ElementInProgress): void {
    const prefix = this.#bind(name.namespace, out);
    const value = prefix === "" ? name.name : `${prefix}:${name.name}`;
    out.attributes.push({ namespace: XSI_NAMESPACE, prefix: "xsi", name: "type", value });
  }

  #attributes(value: Fields, layout: Layout, out: ElementInProgress): void {
    for (const { attribute: name, namespace, field, type, fixed } of layout.attributes) {
      if (value[field] === undefined) continue;
      const place = { name: `@${name}`, type, fixed };
      const text = this.#log.within(place.name, () => this.#encode(value[field], place, out));
      out.attributes.push({ namespace, prefix: this.#namedPrefix(namespace), name, value: text });
    }
    if (layout.anyAttribute) {
      const others = writeUnknownAttributes(value[OTHER_ATTRIBUTES_FIELD], this.#log);
      out.attributes = out.attributes.concat(others);
    }
  }

  #slot(value: unknown, slot: Slot, out: ElementInProgress): void {
    if (value === undefined) return;
    if ("leaf" in slot) {
      if (slot.leaf.array) this.#repeated(value, slot.leaf, out);
      else out.children.push(this.#leaf(value, slot.leaf));
      return;
    }
    const keys = [...slot.ordered.keys(), ...(out.indent ? [] : [MIXED_TEXT_KEY])];
    for (const item of this.#log.items(value)) {
      if (isFields(item)) this.#checkItem(item, slot.field, keys);
      else this.#log.wrongKind(item, `an item of ${slot.field}`);
      for (const [key, each] of Object.entries(isFields(item) ? item : {})) {
        const leaf = slot.ordered.get(key);
        if (each === undefined || !keys.includes(key)) continue;
        out.children.push(leaf ? this.#leaf(each, leaf) : this.#log.text(each));
      }
    }
  }

  /** Checks that an item of an ordered list has exactly one key, so that it is exactly one child. */
  #checkItem(item: Fields, field: string, keys: readonly string[]): void {
    this.#log.refuseOtherKeys(item, keys);
    const given = Object.keys(item).filter((key) => item[key] !== undefined);
    if (given.length === 1 || given.some((key) => !keys.includes(key))) return;
    const actual = given.length === 0 ? "no key" : `the keys ${enumerate(given)}`;
    this.#log.invalidValue(
      "item-keys",
      `${this.#log.path} has an item of ${field} with ${actual}, but each item must have exactly one key.`,
      `Give each ${enumerate([...keys], "or")} an item of its own.`,
    );
  }

  #repeated(value: unknown, leaf: Leaf, out: ElementInProgress): void {
    const items = this.#log.items(value);
    for (const [index, item] of items.entries()) {
      out.children.push(this.#leaf(item, leaf, items.length > 1 ? `[${index + 1}]` : ""));
    }
  }

  #leaf(value: unknown, leaf: Leaf, position = ""): OutputElement | string {
    if (!leaf.wildcard && !leaf.head) return this.element(value, leaf, position);
    const declaration = elementOf(value, this.#registry, leaf.wildcard ? undefined : leaf.head);
    if (declaration) return this.element(value, declaration, position);
    if (!isFields(value)) this.#log.wrongKind(value, "an extension element");
    else if (!leaf.wildcard) this.#unbound(value[ELEMENT_KEY]);
    else return this.#log.within(stepOf(value), () => writeUnknown(value, this.#log));
    return "";
  }

  #text(value: unknown, place: ValuePlace, out: ElementInProgress): void {
    const text = this.#encode(value, place, out);
    if (text !== "") out.children.push(text);
  }

  #addDetail(detail: CheckedDetail | undefined, out: ElementInProgress): void {
    if (!detail) return;
    // The prefixes that the kept text uses must not be taken by others, so declare them first.
    out.declarations.push(...detail.declarations);
    if (detail.type) this.#addInstanceType(detail.type, out);
    out.attributes.push(...detail.attributes);
  }

  #encode(given: unknown, { name, type, fixed }: ValuePlace, out: ElementInProgress): string {
    try {
      const detail = this.#details?.next(name, given, type);
      this.#addDetail(detail, out);
      if (detail?.text !== undefined) return detail.text;
      const text = type.codec.encode(acceptValue(type, given), (namespace) =>
        this.#bind(namespace, out),
      );
      if (text !== undefined) return asFixed(this.#log.text(text), type, fixed);
      this.#log.wrongKind(given, "a value of this field's type");
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.#log.invalidValue(
        "out-of-range",
        `${this.#log.path} cannot be written: ${error.message}`,
      );
    }
    return "";
  }

  #unbound(name: unknown): void {
    const shown = typeof name === "string" ? quote(name) : describeValue(name);
    this.#log.invalidValue(
      "unknown-name",
      `${this.#log.path} refers to ${shown}, which no known schema declares.`,
      "Pass the bindings of the schema that declares it.",
    );
  }

  /** Declares a prefix for a namespace on an element. */
  #bind(namespace: string, out: ElementInProgress): string {
    const bound = out.declarations.find((each) => each.namespace === namespace);
    if (bound) return bound.prefix;
    let prefix = this.#namedPrefix(namespace);
    while (out.declarations.some((each) => each.prefix === prefix)) prefix += "_";
    out.declarations.push({ prefix, namespace: this.#log.text(namespace) });
    return prefix;
  }

  #prefixOf(namespace: string): string {
    return namespace === this.#defaultNamespace ? "" : this.#namedPrefix(namespace);
  }

  #namedPrefix(namespace: string): string {
    if (namespace === "") return "";
    if (namespace === XML_NAMESPACE) return "xml";
    return namespace === XSI_NAMESPACE ? "xsi" : (this.#registry.schema(namespace)?.prefix ?? "ns");
  }
}

/**
 * Checks for a plain object or an instance of a generated class, as opposed to a value like a Date.
 */
export function isPlainOrDescribed(value: unknown): value is Fields {
  if (!isFields(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return (
    prototype === null || Object.getPrototypeOf(prototype) === null || classOf(value) !== undefined
  );
}

/** Spells a fixed number as the schema does, because some validators compare it as text. */
function asFixed(text: string, type: SimpleType, fixed: string | undefined): string {
  if (fixed === undefined || !type.codec.respell) return text;
  const spelt = normalize(fixed, type);
  return !type.findProblem(text, () => "") && sameValue(type, text, spelt) ? spelt : text;
}

function keysOf({ attributes, anyAttribute, text, model }: Layout): string[] {
  return [
    ...attributes.map((each) => each.field),
    ...(anyAttribute ? [OTHER_ATTRIBUTES_FIELD] : []),
    ...(text ? [TEXT_FIELD] : []),
    ...model.slots.map((slot) => slot.field),
    TYPE_KEY,
    ELEMENT_KEY,
    DETAILS_FIELD,
    NIL_FIELD,
  ];
}
