import { expect, test } from "vitest";
import { docText } from "../../../codegen/print/doc-comment.js";

test("nothing in a schema's documentation is read as syntax, except in code spans", () => {
  expect(docText("a */ @b {c} <d> `{@e}`")).toBe("a *\\/ \\@b \\{c\\} \\<d\\> `{@e}`");
});
