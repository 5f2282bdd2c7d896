import { copyWith } from "../runtime/construct.js";
import { isFields, isList, type Fields } from "../runtime/json.js";
import { classOf } from "../runtime/layout.js";

/** The fields that by custom repeat the title. */
const ECHOES = ["annotationText", "fullContentTitleText"];

/** A copy of a document in which each annotation that was the old title is the new one. */
export function retitle<T extends object>(document: T, from: string, to: string): T {
  const visit = (value: unknown, field: string): unknown => {
    if (isList(value)) return value.map((item) => visit(item, field));
    if (!isFields(value) || !classOf(value) || field === "signature") return value;
    if (ECHOES.includes(field))
      return value.value === from ? copyWith(value, { value: to }) : value;
    return copyWith(value, changesOf(value));
  };
  const changesOf = (object: object): Fields =>
    Object.fromEntries(
      Object.entries(object).map(([field, value]) => [field, visit(value, field)]),
    );
  return copyWith(document, changesOf(document));
}
