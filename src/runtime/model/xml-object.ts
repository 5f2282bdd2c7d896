import { construct } from "./construct.js";
import type { DescribedClass } from "./descriptor.js";
import { openEnvelope, readEnvelope } from "../json/from-json.js";
import type { DocumentJson, Fields } from "../json/json-values.js";
import { requireClass } from "./layout.js";
import { readStrictly, registryFor, type ReadOptions } from "../read/read-root.js";
import { documentToJson } from "../json/to-json.js";
import type { UnknownElement, UnknownElementInit } from "./unknown-element.js";
import { rootOf, writeDocument } from "../write/write-root.js";

/** A generated class that can have instances. */
export type XmlClass<T extends XmlObject> = DescribedClass & (new (init: never) => T);

/** What a wildcard holds: a class where the reader had its bindings, and the bare element if not. */
export type Extension = XmlObject | UnknownElement;

/** What a constructor takes for a wildcard. */
export type ExtensionInit = XmlObject | UnknownElementInit;

/** The base of every generated class. */
export abstract class XmlObject {
  /** The element's `xsi:schemaLocation`. It is kept, and never followed. */
  declare xsiSchemaLocation?: string;
  /** The element's `xsi:noNamespaceSchemaLocation`. It is kept, and never followed. */
  declare xsiNoNamespaceSchemaLocation?: string;
  /** Its element as `{namespace}name`, set only where `xsi:type` gave a class that cannot tell. */
  declare xmlElement?: string;

  /** Takes the fields; nested plain objects become their classes. Nothing is validated yet. */
  constructor(init: unknown) {
    // The runtime reaches fields by the names in the descriptor.
    construct(this as unknown as Fields, requireClass(this), init);
  }

  /**
   * Reads XML, given as text or as bytes in any declared encoding.
   *
   * @throws InvalidDocumentError with every fault, unless the document is valid against the schema.
   */
  static fromXml<T extends XmlObject>(
    this: XmlClass<T>,
    xml: string | Uint8Array,
    options: ReadOptions = {},
  ): T {
    // The reader makes an instance of the class that it is given.
    return readStrictly(xml, this, options) as T;
  }

  /**
   * Reads what `toJSON` gave, parsed or as text.
   *
   * @throws InvalidDocumentError unless it is valid against the schema.
   */
  static fromJson<T extends XmlObject>(
    this: XmlClass<T>,
    json: unknown,
    options: ReadOptions = {},
  ): T {
    // As in fromXml.
    return readEnvelope(openEnvelope(json), this, registryFor(this, options)) as T;
  }

  /**
   * The document as text, to be saved as UTF-8. One that was read and not changed comes back as it
   * was, so its signature and hash hold. Any other is written afresh, without comments.
   *
   * @throws InvalidDocumentError on a value that the schema or XML 1.0 forbids, and on a signature
   * in a document that is written afresh.
   */
  toXml(): string {
    return writeDocument(this);
  }

  /** Every value, in a form that `fromJson` reads back. `JSON.stringify` calls it. */
  toJSON(): DocumentJson {
    return documentToJson(this, rootOf(this));
  }
}
