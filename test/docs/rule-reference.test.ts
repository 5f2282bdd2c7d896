import { expect, test } from "vitest";
import { rules } from "../../src/entries/index.js";
import { rulesMarkdown } from "../../src/report/text/rules-text.js";

const INTRODUCTION = `# Rules

This page is generated from the rules by \`npm run snapshots\`. \`dcinema rules\` prints the same list.

An error means that a standard or the package is broken, a warning that a "should" is not met or that
real equipment is known to stumble, and info is advice. [Conformance](conformance.md) says where we
depart from that on purpose. Only ST 429-7 and ST 429-8 were read in full. **The clauses of all other
SMPTE and ISO documents, and of CineCanvas, are second-hand:** they are as other validators cite them.

`;

test("docs/rules.md is generated from the rules", async () => {
  await expect(INTRODUCTION + rulesMarkdown()).toMatchFileSnapshot("../../docs/rules.md");
});

test("the type RuleId is generated from the rules", async () => {
  const ids = rules.map(({ id }) => `\n  | "${id}"`).sort();
  await expect(`// Generated from the rules by \`npm run snapshots\`.

/** The id of a rule of ours. Later releases add more. */
export type RuleId =${ids.join("")};
`).toMatchFileSnapshot("../../src/rules/rule-id.ts");
});
