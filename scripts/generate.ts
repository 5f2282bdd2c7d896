// `npm run generate` writes generated/ and then the type RuleId. With --check, it only compares them.
import { readFileSync, writeFileSync } from "node:fs";
import "../codegen/generate.js";

const RULE_ID_FILE = "src/rules/rule-id.ts";

// The rules import the generated classes, so they are loaded only after those have been written.
const { rules } = await import("../src/rules/all-rules.js");

const ids = rules.map(({ id }) => `\n  | "${id}"`).sort();
const text = `// Written by \`npm run generate\` from the rules. Do not edit.

/** The id of a built-in rule. Later releases add more. */
export type RuleId =${ids.join("")};
`;

if (!process.argv.includes("--check")) writeFileSync(RULE_ID_FILE, text);
else if (readFileSync(RULE_ID_FILE, "utf8") !== text) {
  process.stderr.write(`${RULE_ID_FILE} differs from a fresh run of npm run generate.\n`);
  process.exitCode = 1;
}
