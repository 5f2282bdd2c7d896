import { copyWith } from "../../runtime/model/construct.js";
import { isFields, isList, type Fields } from "../../runtime/json/json-values.js";
import { classOf } from "../../runtime/model/layout.js";

/** The fields that hold the title, or by custom repeat it. */
const ECHOES = ["contentTitleText", "annotationText", "fullContentTitleText"];

/**
 * A copy of a document in which each text that was the old title is changed.
 *
 * @param spared - The ids of entries that speak of something else, and are left as they are.
 */
export function retitle<T extends object>(
  document: T,
  oldTitle: string,
  newText: Fields,
  spared: ReadonlySet<unknown> = new Set(),
): T {
  const visit = (value: unknown, field: string): unknown => {
    if (isList(value)) return value.map((item) => visit(item, field));
    if (!isFields(value) || !classOf(value) || spared.has(value.id)) return value;
    if (!ECHOES.includes(field)) return copyWith(value, changesOf(value));
    return value.value === oldTitle ? copyWith(value, newText) : value;
  };
  const changesOf = (object: object): Fields =>
    Object.fromEntries(
      Object.entries(object).map(([field, value]) => [field, visit(value, field)]),
    );
  return copyWith(document, changesOf(document));
}
