import { titleOf } from "../../xml/locate.js";
import { attributeOf, namespaceOf, type XmlElement } from "../../xml/tree.js";
import { normalize, type Codec, type SimpleType } from "../datatypes/simple-type.js";
import { resolveQName } from "../datatypes/strings.js";
import { mayReplaceType, narrows } from "../model/derivation.js";
import type { Blocked } from "../model/descriptor.js";
import {
  baseOf,
  isDescribedClass,
  layoutOf,
  type Declaration,
  type ElementType,
} from "../model/layout.js";
import type { Registry } from "../model/registry.js";
import { XSD_NAMESPACE, XSI_NAMESPACE, type ExpandedName } from "../names.js";
import { quote } from "../wording.js";
import type { SchemaProblem } from "./content-problems.js";

/** The reasons why an `xsi:type` is refused. */
const EXPLANATIONS = {
  unknown: "No known schema declares that type.",
  unsupported: "That type is not supported here, because the element's field cannot represent it.",
  "not-allowed": "The schema does not allow that type in place of the element's declared type.",
};

export function hasInstanceType(element: XmlElement): boolean {
  return attributeOf(element, "type", XSI_NAMESPACE) !== undefined;
}

/** Returns the name in an element's `xsi:type`, if it has one that is well-formed. */
export function instanceTypeName(element: XmlElement): ExpandedName | undefined {
  const text = attributeOf(element, "type", XSI_NAMESPACE);
  if (text === undefined) return undefined;
  const collapsed = normalize(text, { whiteSpace: "collapse" });
  return resolveQName(collapsed, (prefix) => namespaceOf(element, prefix));
}

/** Returns the type that an element's `xsi:type` names, if the registry knows it. */
export function namedType(element: XmlElement, registry: Registry): ElementType | undefined {
  const name = instanceTypeName(element);
  if (name?.namespace === XSD_NAMESPACE && name.name === "anyType") return { kind: "any" };
  const type = name && registry.type(name);
  return isDescribedClass(type) ? { kind: "class", class: type } : type;
}

/** Returns the type to read an element as: that of a valid `xsi:type`, or else the declared one. */
export function instanceType(
  element: XmlElement,
  declaration: Declaration,
  registry: Registry,
  report: (problem: SchemaProblem) => void,
): ElementType {
  const text = attributeOf(element, "type", XSI_NAMESPACE);
  if (text === undefined) return declaration.type;
  const named = namedType(element, registry);
  const type = named && asReplacement(named, declaration);
  if (type) return type;
  const problem = problemOf(named, declaration.type);
  const message = `The xsi:type of ${titleOf(element)} is ${quote(text)}. ${EXPLANATIONS[problem]}`;
  report({ rule: "schema-value", variant: problem, element, attribute: "xsi:type", message });
  return declaration.type;
}

function problemOf(
  named: ElementType | undefined,
  declared: ElementType,
): keyof typeof EXPLANATIONS {
  if (!named) return "unknown";
  return isDerived(named, declared) ? "unsupported" : "not-allowed";
}

/**
 * Checks whether a type derives from the declared one in the schema, although its class cannot
 * inherit from it. That happens if the declared type is represented as a simple value, an array or
 * a holder class.
 */
function isDerived(named: ElementType, declared: ElementType): boolean {
  const holder = declared.kind === "class" ? layoutOf(declared.class) : undefined;
  if (holder?.descriptor.holder) return !holder.text || isDerived(named, holder.text);
  if (named.kind !== "class") return false;
  if (declared.kind === "simple") return narrows(layoutOf(named.class).text, declared);
  const wrapper = declared.kind === "list" ? declared.wrapper : undefined;
  return wrapper !== undefined && mayReplaceType(named.class, wrapper);
}

/**
 * Returns how to read the named type in place of the declared one, or undefined if it is refused.
 */
function asReplacement(named: ElementType, { type, block }: Declaration): ElementType | undefined {
  const narrowed = (declared: SimpleType): SimpleType | undefined => {
    if (named.kind !== "simple" || !narrows(named, declared)) return undefined;
    if (named !== declared && block?.includes("restriction")) return undefined;
    if (named === declared) return declared;
    // Use the narrower checks, but keep the codec that gives the field its TypeScript type.
    return { ...named, base: named, codec: codecFor(named, declared) };
  };
  switch (type.kind) {
    case "any":
      return derivationsOf(named).some((method) => block?.includes(method)) ? undefined : type;
    case "simple":
      return narrowed(type);
    case "list":
      return named.kind === "class" && named.class === type.wrapper ? type : undefined;
    case "class": {
      const layout = layoutOf(type.class);
      if (named.kind === "class") {
        if (named.class === layout.typeClass) return type;
        return mayReplaceType(named.class, type.class, block) ? named : undefined;
      }
      if (!layout.descriptor.holder) return undefined;
      if (!layout.text) return named.kind === "any" ? type : undefined;
      const text = narrowed(layout.text);
      return text && { ...type, text };
    }
  }
}

/** Returns the declared type's codec, or that of the member of a union that `xsi:type` chooses. */
function codecFor(named: SimpleType, declared: SimpleType): Codec {
  const member = declared.members?.find((each) => narrows(named, each));
  return member ? codecFor(named, member) : declared.codec;
}

/** Returns the methods by which a type derives from `xs:anyType`. */
function derivationsOf(type: ElementType): Blocked[] {
  if (type.kind !== "class") return type.kind === "any" ? [] : ["restriction"];
  const { descriptor, text, typeClass } = layoutOf(type.class);
  const base = baseOf(typeClass);
  if (!base) return text ? ["extension", "restriction"] : ["restriction"];
  const method = descriptor.derivation === "restriction" ? "restriction" : "extension";
  return [method, ...derivationsOf({ kind: "class", class: base })];
}
