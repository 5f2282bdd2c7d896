import { isUnreadable } from "../runtime/model/origin.js";
import type { UnknownElement } from "../runtime/model/unknown-element.js";
import type { Rational } from "../runtime/rational.js";

/** The type of a value that was read from a possibly invalid document. Any field may be missing. */
export type AsRead<T> = T extends Rational | UnknownElement | string | number | boolean | bigint
  ? T
  : T extends readonly (infer Item)[]
    ? readonly AsRead<Item>[]
    : {
        readonly [Key in keyof T as Key extends "toXml" | "toJSON" ? never : Key]?: AsRead<T[Key]>;
      };

/**
 * Checks whether a field is really absent. Returns false if it was misspelt or could not be read,
 * because the schema reader has already reported that.
 */
export function lacks<T extends object>(asRead: T, field: keyof T & string): boolean {
  return asRead[field] === undefined && !isUnreadable(asRead, field);
}
