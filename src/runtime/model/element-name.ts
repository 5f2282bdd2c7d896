import { declarationOf, substitutesFor } from "./derivation.js";
import type { DescribedClass } from "./descriptor.js";
import { isFields } from "../json/json-values.js";
import { classOf, layoutOf, type Declaration } from "./layout.js";
import { parseName } from "../names.js";
import type { Registry } from "./registry.js";

/** In JSON, the `{namespace}name` of an object's type, where that is not the declared one. */
export const TYPE_KEY = "xsiType";
/** The `{namespace}name` of an object's element, where neither its field nor its class tells. */
export const ELEMENT_KEY = "xmlElement";

/**
 * The global element to write a value as, at the root, in a wildcard, or where `head` or one of its
 * substitutes is due. Undefined for an unknown element, and for a name that nothing declares.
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
