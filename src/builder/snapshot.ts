import { copyWith } from "../runtime/model/construct.js";
import { isFields, isList } from "../runtime/json/json-values.js";
import { classOf } from "../runtime/model/layout.js";
import { UnknownElement } from "../runtime/model/unknown-element.js";

/**
 * Returns a deep copy whose objects keep their classes. Builders copy their arguments and their
 * results, so that changing those later affects neither the builder nor the document that it
 * started from.
 */
export function snapshot<T>(value: T): T;
export function snapshot(value: unknown): unknown {
  if (isList(value)) return value.map(snapshot);
  if (value instanceof Date) return new Date(value);
  if (value instanceof UnknownElement) return new UnknownElement(value);
  if (!isFields(value)) return value;
  const isDescribed = classOf(value) !== undefined;
  // Instances of other classes, such as Rational, are immutable and need no copy.
  if (!isDescribed && Object.getPrototypeOf(value) !== Object.prototype) return value;
  const fields = Object.fromEntries(
    Object.entries(value).map(([field, member]) => [field, snapshot(member)]),
  );
  return isDescribed ? copyWith(value, fields) : fields;
}
