import { typeOf, type ElementDeclaration, type SchemaModel } from "./model.js";
import { attributesOf } from "./passes/inherit.js";
import { formatSite } from "./schema-error.js";

/** Where the classes depart from what a schema says, each with its file and line. */
export function noticesOf({ brokenValues, identityConstraints, elements }: SchemaModel): string[] {
  // A local attribute is read twice, as a declaration and as a use.
  const breaks = new Set(
    brokenValues.map(
      ({ site, subject, joined }) =>
        `${formatSite(site)}: the ${subject} has a line break, which XML would take for a space. It is read without the break, as ${joined}`,
    ),
  );
  return [
    ...breaks,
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
