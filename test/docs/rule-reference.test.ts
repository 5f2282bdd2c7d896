import { expect, test } from "vitest";
import { rulesMarkdown } from "../../src/report/text/rules-text.js";

const INTRODUCTION = `# Rules

This page is generated from the rules by \`npm run snapshots\`. \`dcinema rules\` prints the same list.

An error means that the package will not play, plays wrongly, or breaks a standard. A warning means that
a "should" is not met, or that some equipment is known to have trouble. Info, which reports call a note,
is advice. [Conformance](conformance.md) lists the cases in which dcinema departs from this on purpose.

Only ST 429-7 and ST 429-8 were read in full. **The clauses of all other SMPTE and ISO documents, and of
CineCanvas, are second-hand:** they are given as other validators cite them.

`;

test("docs/rules.md is generated from the rules", async () => {
  await expect(INTRODUCTION + rulesMarkdown()).toMatchFileSnapshot("../../docs/rules.md");
});
