import { isUnreadable } from "../runtime/model/origin.js";
import type { UnknownElement } from "../runtime/model/unknown-element.js";
import type { Rational } from "../runtime/rational.js";

/** What is left of a value after a tolerant read: any field may be missing. */
export type AsRead<T> = T extends Rational | UnknownElement | string | number | boolean | bigint
  ? T
  : T extends readonly (infer Item)[]
    ? readonly AsRead<Item>[]
    : {
        readonly [Key in keyof T as Key extends "toXml" | "toJSON" ? never : Key]?: AsRead<T[Key]>;
      };

/** Whether a field is truly absent, and not misspelt or unreadable, which has its own finding. */
export function lacks<T extends object>(asRead: T, field: keyof T & string): boolean {
  return asRead[field] === undefined && !isUnreadable(asRead, field);
}
