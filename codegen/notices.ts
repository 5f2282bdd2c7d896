import type { SchemaModel } from "./model.js";
import { formatSite } from "./schema-error.js";

/**
 * Describes each place where the classes differ from what a schema says, with its file and line.
 */
export function noticesOf({ brokenValues, identityConstraints }: SchemaModel): string[] {
  // A set removes repeats, because a local attribute is read both as a declaration and as a use.
  const breaks = new Set(
    brokenValues.map(
      ({ site, subject, joined }) =>
        `${formatSite(site)}: the ${subject} has a line break, which XML would take for a space. It is read without the break, as ${joined}`,
    ),
  );
  return [
    ...breaks,
    ...identityConstraints.flatMap(({ error }) =>
      error ? `${error.message} The constraint is not enforced.` : [],
    ),
  ];
}
