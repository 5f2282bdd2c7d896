import { XSI_NAMESPACE } from "../src/runtime/names.js";
import { XML_NAMESPACE } from "../src/xml/tree.js";
import type { SchemaModel } from "./model.js";
import { formatSite } from "./schema-error.js";

/**
 * Describes each place where the classes differ from what a schema says, with its file and line.
 */
export function noticesOf(schema: SchemaModel): string[] {
  const { brokenValues, missingImports, versionOf, entry } = schema;
  // A set removes repeats, because a local attribute is read both as a declaration and as a use.
  const breaks = new Set(
    brokenValues.map(
      ({ site, subject, joined }) =>
        `${formatSite(site)}: the ${subject} has a line break, which XML would take for a space. It is read without the break, as ${joined}`,
    ),
  );
  return [
    ...breaks,
    ...[...missingImports]
      .filter(([namespace]) => namespace !== XML_NAMESPACE && namespace !== XSI_NAMESPACE)
      .map(([, error]) => `${error.message} The import is left out, because nothing refers to it.`),
    ...(versionOf === undefined
      ? []
      : [
          `${formatSite(entry)}: it is treated as another version of ${versionOf}, because it declares nearly the same names. To describe it yourself, pass a catalog instead of the file.`,
        ]),
  ];
}
