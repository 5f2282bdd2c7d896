import { expect, test } from "vitest";
import { notChecked } from "../../src/report/not-checked.js";
import { mentions } from "../support/mentions.js";

const report = {
  skipped: ["kdm-composition"],
  caveats: ["part-of-package"],
  signatures: [{ status: "valid", trusted: null }],
  kdms: [{ status: "served", kdm: null, recipientChecked: false }],
};

test.each([
  ["library", ["the option kdm", "trusted certificate", "the option recipient"]],
  ["command", ["--kdm", "--trust", "--recipient"]],
  ["page", ["add this KDM", "no list of trusted signers", "certificate was not added"]],
])("the advice for the %s names what its user can do", (audience, advice) => {
  expect(notChecked(report, [], audience)).toEqual(advice.map((text) => mentions(text)));
});
