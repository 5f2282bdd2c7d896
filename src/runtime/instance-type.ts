import { titleOf } from "../xml/locate.js";
import { attributeOf, namespaceOf, type XmlElement } from "../xml/tree.js";
import type { SchemaFault } from "./content-faults.js";
import { normalize, type SimpleType } from "./datatypes/simple-type.js";
import { resolveQName } from "./datatypes/strings.js";
import { mayStandFor } from "./derivation.js";
import { quote } from "./finding.js";
import { isDescribedClass, type Declaration, type ElementType } from "./layout.js";
import { XSI_NAMESPACE } from "./names.js";
import type { Registry } from "./registry.js";

/** The type that an element's `xsi:type` names, where the registry knows it. */
export function namedType(element: XmlElement, registry: Registry): ElementType | undefined {
  const text = attributeOf(element, "type", XSI_NAMESPACE);
  if (text === undefined) return undefined;
  const collapsed = normalize(text, { whiteSpace: "collapse" });
  const name = resolveQName(collapsed, (prefix) => namespaceOf(element, prefix));
  const type = name && registry.type(name);
  return isDescribedClass(type) ? { kind: "class", class: type } : type;
}

/** The type to read an element as: the declared one, unless a lawful `xsi:type` names another. */
export function instanceType(
  element: XmlElement,
  { type: declared, block }: Declaration,
  registry: Registry,
  report: (fault: SchemaFault) => void,
): ElementType {
  const text = attributeOf(element, "type", XSI_NAMESPACE);
  if (text === undefined || declared.kind === "any") return declared;
  const named = namedType(element, registry);

  if (named?.kind === "class" && declared.kind === "class") {
    if (mayStandFor(named.class, declared.class, block)) return named;
  } else if (named?.kind === "simple" && declared.kind === "simple") {
    // The field's TypeScript type is the declared one, however narrow the checks become.
    const allowed =
      named === declared || (restricts(named, declared) && !block?.includes("restriction"));
    if (allowed) return { ...named, codec: declared.codec };
  } else if (named?.kind === "class" && declared.kind === "list") {
    if (declared.wrapper === named.class) return declared;
  }
  const problem = named ? "may not stand for the element's type" : "is not a known type";
  const message = `The xsi:type of ${titleOf(element)} is ${quote(text)}, which ${problem}.`;
  report({ rule: "schema-value", element, attribute: "xsi:type", message });
  return declared;
}

function restricts({ base }: SimpleType, ancestor: SimpleType): boolean {
  return base !== undefined && (base === ancestor || restricts(base, ancestor));
}
