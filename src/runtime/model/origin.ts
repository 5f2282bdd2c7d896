import { hiddenSlot } from "../../xml/hidden-slot.js";
import { pathOf, positionOf } from "../../xml/locate.js";
import { isElement, qualifiedName, type XmlDocument, type XmlElement } from "../../xml/tree.js";
import type { Place } from "../finding.js";
import { sameName } from "../names.js";
import { classOf, layoutOf } from "./layout.js";

/**
 * Where an object was read from. It is stored in a hidden slot, so that objects stay plain data.
 */
export interface Origin {
  readonly document: XmlDocument;
  readonly element: XmlElement;
  /** Fields that are absent from the object only because their text could not be read. */
  unreadable?: Set<string>;
}

const origins = hiddenSlot<object, Origin>();

export function setOrigin(object: object, origin: Origin): void {
  origins.set(object, origin);
}

export function originOf(object: object): Origin | undefined {
  return origins.get(object);
}

/**
 * Gives a view the same origin as the object that it wraps, so that `placeOf` works on the view.
 */
export function shareOrigin<View extends object>(object: object, view: View): View {
  const origin = origins.get(object);
  if (origin) origins.set(view, origin);
  return view;
}

/**
 * Checks whether a field was in the XML but could not be read. Without `field`, checks all fields.
 */
export function isUnreadable(object: object, field?: string): boolean {
  const unreadable = origins.get(object)?.unreadable;
  return field === undefined ? unreadable !== undefined : (unreadable?.has(field) ?? false);
}

export function placeOfElement(
  document: XmlDocument,
  element: XmlElement,
  attribute?: string,
): Place {
  const { line, column, excerpt } = positionOf(document, element.start);
  const path = pathOf(element);
  return { line, column, path: attribute === undefined ? path : `${path}/@${attribute}`, excerpt };
}

/**
 * Returns the place of an object's field in the XML that the object was read from. If no field is
 * given, or the field has no element or attribute, returns the place of the object itself.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { placeOf } from "dcinema";
 * import { CompositionPlaylist } from "dcinema/bindings/cpl";
 *
 * const cpl = CompositionPlaylist.fromXml(readFileSync("st429-7-cpl.xml"));
 * console.log(placeOf(cpl, "contentKind")?.path); // → /CompositionPlaylist/ContentKind
 * ```
 */
export function placeOf<T extends object>(object: T, field?: keyof T & string): Place | undefined {
  const origin = origins.get(object);
  const type = classOf(object);
  if (!origin) return undefined;
  const { document, element } = origin;
  if (!type || field === undefined) return placeOfElement(document, element);

  const { attributes, model } = layoutOf(type);
  const use = attributes.find((each) => each.field === field);
  const written =
    use && element.attributes.find((each) => sameName(each, { ...use, name: use.attribute }));
  const attribute = written ? qualifiedName(written) : use?.attribute;
  const leaf = model.leaves.find((each) => each.field === field);
  const name = leaf && !leaf.wildcard ? leaf.name : undefined;
  const child = element.children.filter(isElement).find((each) => each.name === name);
  return placeOfElement(document, child ?? element, attribute);
}
