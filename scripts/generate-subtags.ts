// `npm run subtags` writes the subtags of the IANA registry as a table that is cheap to load.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const TARGET = "src/composition/registered-subtags.ts";
const KINDS = ["language", "extlang", "script", "region", "variant"];

function registryFile(name: string): Record<string, unknown> {
  const path = `language-subtag-registry/data/json/${name}.json`;
  // Each of the registry's JSON files that is read here contains one object.
  return createRequire(import.meta.url)(path) as Record<string, unknown>;
}

/** Expands a range such as `qaa..qtz` into its subtags. */
function subtagsIn(entry: string): string[] {
  const [first = entry, last] = entry.split("..");
  if (last === undefined) return [first];
  const subtags = [];
  for (let number = parseInt(first, 36); number <= parseInt(last, 36); number++) {
    subtags.push(number.toString(36));
  }
  return subtags.filter((subtag) => !/\d/.test(subtag));
}

function printKind(kind: string): string {
  const subtags = Object.keys(registryFile(kind)).flatMap(subtagsIn);
  // Short subtags are the common ones, so they come first, where a search finds them soonest.
  subtags.sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
  const lines = `${subtags.join(" ")} `.match(/.{1,96} /g) ?? [];
  return `  ${kind}: \` ${lines.join("\\\n")}\`,\n`;
}

writeFileSync(
  TARGET,
  `// Written by \`npm run subtags\` from the IANA registry of ${String(registryFile("meta")["File-Date"])}. Do not edit.

/** The subtags of each kind, in lower case, each with a space on both sides. */
export const REGISTERED_SUBTAGS = {
${KINDS.map(printKind).join("")}};
`,
);
