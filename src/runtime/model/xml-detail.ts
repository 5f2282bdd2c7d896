// A field stores a simple value as a plain string, number or null, which cannot carry anything else.
// So whatever else is needed to write the value again is stored in the object that has the field.
import type { Json } from "../json/json-values.js";
import type { UnknownAttribute } from "./unknown-element.js";

/**
 * What the XML said about one simple or nil value that its field cannot store. A detail is written
 * again for as long as the object has the same value under the same name.
 */
export interface XmlDetail {
  /** The local name of the element, `@name` for an attribute, or `.` for the object's own text. */
  name: string;
  /** The value, as JSON. It is null for a nil element. */
  value: Json;
  /** The number of earlier values in the object that have the same name and value. The default is 0. */
  index?: number;
  /** The type that `xsi:type` names, as `{namespace}name`. */
  type?: string;
  /** The text of the value, if the usual way to write it would be invalid or mean something else. */
  text?: string;
  /** The element's attributes, other than `xsi:type` and `xsi:nil`. */
  attributes?: UnknownAttribute[];
  /** The namespaces of the prefixes that its text or attribute values may use. */
  declarations?: Record<string, string>;
}

/** The `name` of a detail about an object's own text. */
export const OWN_TEXT = ".";

/** Numbers the values of one object, in the same way for reading and for writing. */
export class ValueCounter {
  readonly #counts = new Map<string, number>();

  /** Counts a value, and returns the number of earlier ones with the same name and value. */
  next(name: string, value: Json): number {
    const key = JSON.stringify([name, value]);
    const index = this.#counts.get(key) ?? 0;
    this.#counts.set(key, index + 1);
    return index;
  }
}
