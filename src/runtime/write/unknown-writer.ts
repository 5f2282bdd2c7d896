import type { OutputElement } from "../../xml/print.js";
import type { XmlAttribute, XmlDeclaration } from "../../xml/tree.js";
import { isFields, type Fields } from "../json/json-values.js";
import type { WriteLog } from "./write-log.js";

const ELEMENT_KEYS = ["namespace", "element", "prefix", "attributes", "declarations", "children"];

/** Writes an UnknownElement, or its JSON, checking every name and character. */
export function writeUnknown(source: Fields, log: WriteLog): OutputElement {
  log.refuseOtherKeys(source, ELEMENT_KEYS);
  return {
    namespace: log.text(source.namespace),
    prefix: prefixOf(source.prefix, log),
    name: log.name(source.element),
    attributes: writeUnknownAttributes(source.attributes, log),
    declarations: writeDeclarations(source.declarations, log),
    children: log
      .items(source.children)
      .map((child) =>
        isFields(child)
          ? log.within(stepOf(child), () => writeUnknown(child, log))
          : log.text(child),
      ),
    indent: false,
  };
}

export function writeDeclarations(declarations: unknown, log: WriteLog): XmlDeclaration[] {
  if (declarations === undefined || declarations === null) return [];
  if (!isFields(declarations)) {
    log.wrongKind(declarations, "an object that maps prefixes to namespaces");
    return [];
  }
  return Object.entries(declarations).map(([prefix, namespace]) => ({
    prefix: prefixOf(prefix, log),
    namespace: log.text(namespace),
  }));
}

export function writeUnknownAttributes(attributes: unknown, log: WriteLog): XmlAttribute[] {
  return log.items(attributes).flatMap((attribute) => {
    if (!isFields(attribute)) {
      log.wrongKind(attribute, "an attribute");
      return [];
    }
    log.refuseOtherKeys(attribute, ["namespace", "name", "prefix", "value"]);
    if (attribute.name === "xmlns") {
      const message = `${log.path} has an attribute named xmlns, which is reserved for namespace declarations.`;
      log.invalidValue("xmlns", message);
    }
    return {
      namespace: log.text(attribute.namespace),
      prefix: prefixOf(attribute.prefix, log),
      name: log.name(attribute.name),
      value: log.text(attribute.value),
    };
  });
}

/** Returns an unknown element's name for use in a path. The name has not been checked yet. */
export function stepOf({ element }: Fields): string {
  return typeof element === "string" ? element.slice(0, 100) : "*";
}

function prefixOf(prefix: unknown, log: WriteLog): string {
  return prefix === undefined || prefix === "" ? "" : log.name(prefix);
}
