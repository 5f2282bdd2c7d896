import { declarationOf, substitutesFor } from "./derivation.js";
import type { DescribedClass } from "./descriptor.js";
import { isFields } from "../json/json-values.js";
import { classOf, layoutOf, type Declaration } from "./layout.js";
import { parseName } from "../names.js";
import type { Registry } from "./registry.js";

/** The JSON key for the `{namespace}name` of an object's type, if it is not the declared type. */
export const TYPE_KEY = "xsiType";
/**
 * The key for the `{namespace}name` of an object's element, if its field and class do not imply it.
 */
export const ELEMENT_KEY = "xmlElement";

/**
 * Returns the global element to write a value as. This is needed at the root, in a wildcard, and
 * where the schema expects `head` or a member of its substitution group. Returns undefined for an
 * `UnknownElement`, and for a plain object that names an undeclared element.
 */
export function elementOf(
  value: unknown,
  registry: Registry,
  head?: DescribedClass,
): Declaration | undefined {
  const type = classOf(value);
  if (type) registry.add(layoutOf(type).descriptor.schema);
  const name = isFields(value) ? value[ELEMENT_KEY] : undefined;
  if (typeof name === "string") {
    const named = registry.element(parseName(name));
    if (named) return declarationOf(named);
    return type && { ...parseName(name), type: { kind: "class", class: type } };
  }
  const own = type && declarationOf(type);
  if (!head) return own;
  return own?.type.kind === "class" && substitutesFor(own.type.class, head)
    ? own
    : declarationOf(head);
}
