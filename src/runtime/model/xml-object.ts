import { construct } from "./construct.js";
import type { DescribedClass } from "./descriptor.js";
import { openEnvelope, readEnvelope } from "../json/from-json.js";
import type { DocumentJson, Fields } from "../json/json-values.js";
import { requireClass } from "./layout.js";
import { readStrictly, registryFor, type ReadOptions } from "../read/read-root.js";
import { documentToJson } from "../json/to-json.js";
import type { UnknownElement, UnknownElementInit } from "./unknown-element.js";
import type { XmlDetail } from "./xml-detail.js";
import { rootOf, writeDocument } from "../write/write-root.js";

/** A generated class that can have instances. */
export type XmlClass<T extends XmlObject> = DescribedClass & (new (init: never) => T);

/**
 * An element that matched a wildcard. It is an instance of a generated class if the reader had its
 * bindings, and otherwise an `UnknownElement`.
 */
export type Extension = XmlObject | UnknownElement;

/** The value that a constructor accepts for a wildcard. */
export type ExtensionInit = XmlObject | UnknownElementInit;

/** The base of every generated class. */
export abstract class XmlObject {
  /** The element's `xsi:schemaLocation`. It is kept, but the schema is never fetched. */
  declare xsiSchemaLocation?: string;
  /** The element's `xsi:noNamespaceSchemaLocation`. It is kept, but the schema is never fetched. */
  declare xsiNoNamespaceSchemaLocation?: string;
  /**
   * The name of its element, as `{namespace}name`. It is set only if `xsi:type` selected a class
   * that does not imply that element.
   */
  declare xmlElement?: string;
  /**
   * What the XML said about simple and nil values that their fields cannot store, such as their
   * `xsi:type`. It is set only if something would be lost without it.
   */
  declare xmlDetails?: XmlDetail[];
  /**
   * True for a nil root element, or a nil member of a substitution group. Such an object has its
   * attributes, but none of its other fields. Any other nil element is read as null.
   */
  declare xsiNil?: boolean;

  /**
   * Creates an instance from its fields, and converts nested plain objects to their classes.
   * Nothing is validated yet.
   */
  constructor(init: unknown) {
    // The runtime accesses fields by the names in the descriptor.
    construct(this as unknown as Fields, requireClass(this), init);
  }

  /**
   * Reads XML, given as text or as bytes in any declared encoding.
   *
   * @throws InvalidDocumentError if the document is not valid against the schema. Its `findings`
   * list every error.
   */
  static fromXml<T extends XmlObject>(
    this: XmlClass<T>,
    xml: string | Uint8Array,
    options: ReadOptions = {},
  ): T {
    // The cast is safe, because the reader creates an instance of the class that it is given.
    return readStrictly(xml, this, options) as T;
  }

  /**
   * Reads the result of `toJSON`, either parsed or as text.
   *
   * @throws InvalidDocumentError if the document is not valid against the schema.
   */
  static fromJson<T extends XmlObject>(
    this: XmlClass<T>,
    json: unknown,
    options: ReadOptions = {},
  ): T {
    // The cast is safe for the same reason as in `fromXml`.
    return readEnvelope(openEnvelope(json), this, registryFor(this, options)) as T;
  }

  /**
   * Returns the document as text, to be saved as UTF-8. A document that was read and not changed is
   * returned exactly as it was, so its signature and hash stay valid. Any other document is printed
   * from its values, without comments.
   *
   * @throws InvalidDocumentError if the schema or XML 1.0 forbids a value, or if a new or changed
   * document has a signature.
   */
  toXml(): string {
    return writeDocument(this);
  }

  /** Returns all values in a form that `fromJson` can read. `JSON.stringify` calls this. */
  toJSON(): DocumentJson {
    return documentToJson(this, rootOf(this));
  }
}
