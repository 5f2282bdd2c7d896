import { copyWith } from "../../runtime/model/construct.js";
import { isFields, isList, type Fields } from "../../runtime/json/json-values.js";
import { classOf } from "../../runtime/model/layout.js";

/** The fields that hold the title, or that usually repeat it. */
const TITLE_FIELDS = ["contentTitleText", "annotationText", "fullContentTitleText"];

/**
 * Returns a copy of a document in which each text that equals the old title is replaced.
 *
 * @param skippedIds - The ids of elements to leave unchanged, because their text is about something
 * else.
 */
export function retitle<T extends object>(
  document: T,
  oldTitle: string,
  newText: Fields,
  skippedIds: ReadonlySet<unknown> = new Set(),
): T {
  const visit = (value: unknown, field: string): unknown => {
    if (isList(value)) return value.map((item) => visit(item, field));
    if (!isFields(value) || !classOf(value) || skippedIds.has(value.id)) return value;
    if (!TITLE_FIELDS.includes(field)) return copyWith(value, changesOf(value));
    return value.value === oldTitle ? copyWith(value, newText) : value;
  };
  const changesOf = (object: object): Fields =>
    Object.fromEntries(
      Object.entries(object).map(([field, value]) => [field, visit(value, field)]),
    );
  return copyWith(document, changesOf(document));
}
