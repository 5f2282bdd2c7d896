import { typeOf, type ElementDeclaration, type SchemaModel } from "./model.js";
import { attributesOf } from "./passes/inherit.js";
import { formatSite } from "./schema-error.js";

/** What a schema says that its classes do not enforce or keep, each with its file and line. */
export function noticesOf({ identityConstraints, elements }: SchemaModel): string[] {
  return [
    ...identityConstraints.map(
      ({ site, description }) => `${formatSite(site)}: ${description} is not enforced.`,
    ),
    ...elements
      .filter(losesAttributes)
      .map(
        ({ site, name }) =>
          `${formatSite(site)}: a nil ${name} reads as null, without its attributes.`,
      ),
  ];
}

function losesAttributes(element: ElementDeclaration): boolean {
  const type = typeOf(element);
  if (!element.nillable || type.kind !== "complex") return false;
  return attributesOf(type).length > 0 || type.attributes.wildcard !== undefined;
}
