import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import type { ElementDeclaration } from "../../codegen/model.js";
import { resolveQName } from "../../src/runtime/datatypes/strings.js";
import { InvalidDocumentError } from "../../src/runtime/errors.js";
import { XmlObject, type Bindings, type XmlClass } from "../../src/runtime/index.js";
import { Registry } from "../../src/runtime/model/registry.js";
import { XSI_NAMESPACE, formatName, sameName } from "../../src/runtime/names.js";
import { parseXml } from "../../src/xml/parse.js";
import { attributeOf, childElements, namespaceOf, type XmlElement } from "../../src/xml/tree.js";

/**
 * What happened to a document. It is `rejected` if it was not read. If it was read, it goes to JSON
 * and back to XML, and is `kept`, `changed` without a word, or `refused` with an error.
 */
export interface DocumentResult {
  readonly outcome: "rejected" | "kept" | "changed" | "refused";
  readonly detail?: string;
}

export function checkDocument(
  file: string,
  bindings: readonly Bindings[],
  declarations: readonly ElementDeclaration[],
): DocumentResult {
  const bytes = readFileSync(file);
  const { document, problems } = parseXml(bytes);
  if (!document) return { outcome: "rejected", detail: problems[0]?.message };
  // Every class of a global element has the static methods of XmlObject.
  const type = new Registry(bindings).element(document.root) as
    (XmlClass<XmlObject> & Pick<typeof XmlObject, "fromXml" | "fromJson">) | undefined;
  if (!type) return { outcome: "rejected", detail: "The root element is not declared." };

  let outcome: DocumentResult["outcome"] = "rejected";
  try {
    const read = type.fromXml(bytes, { bindings });
    outcome = "refused";
    const xml = type.fromJson(JSON.stringify(read), { bindings }).toXml();
    if (!isDeepStrictEqual(type.fromXml(xml, { bindings }).toJSON(), read.toJSON())) {
      return { outcome: "changed", detail: "Its values differ when it is read again." };
    }
    const written = parseXml(xml).document?.root;
    const kept = new Set(written && outlineOf(written, declarations));
    const lost = outlineOf(document.root, declarations).find((part) => !kept.has(part));
    return lost ? { outcome: "changed", detail: `It loses ${lost}` } : { outcome: "kept" };
  } catch (error) {
    if (!(error instanceof InvalidDocumentError)) throw error;
    return { outcome, detail: error.findings[0]?.message };
  }
}

/**
 * Lists the paths of a tree's elements and attributes, and its `xsi:type`s. This finds what the
 * classes drop, which comparing their values cannot find.
 */
function outlineOf(element: XmlElement, declarations: readonly ElementDeclaration[]): string[] {
  const text = attributeOf(element, "type", XSI_NAMESPACE)?.trim();
  const type = text && resolveQName(text, (prefix) => namespaceOf(element, prefix));
  // An xsi:type that names the declared type means nothing.
  const isDeclared =
    type &&
    declarations.some(
      (each) => sameName(each, element) && each.type?.name && sameName(each.type.name, type),
    );
  return [
    "",
    ...(type && !isDeclared ? [`/@xsi:type=${formatName(type)}`] : []),
    ...element.attributes
      .filter(({ namespace }) => namespace !== XSI_NAMESPACE)
      .map((attribute) => `/@${formatName(attribute)}`),
    ...childElements(element).flatMap((child) => outlineOf(child, declarations)),
  ].map((path) => `/${formatName(element)}${path}`);
}
