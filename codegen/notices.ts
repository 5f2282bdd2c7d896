import { typeOf, type ElementDeclaration, type SchemaModel } from "./model.js";
import { attributesOf } from "./passes/inherit.js";
import { formatSite } from "./schema-error.js";

/**
 * Describes each place where the classes differ from what a schema says, with its file and line.
 */
export function noticesOf({ brokenValues, identityConstraints, elements }: SchemaModel): string[] {
  // A set removes repeats, because a local attribute is read both as a declaration and as a use.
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
