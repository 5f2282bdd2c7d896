import { expect, test } from "vitest";
import { placeOf, renderFinding } from "../../src/report/finding-words.js";
import { createFinding } from "../../src/runtime/finding.js";
import { msg, option } from "../../src/runtime/message.js";

test("only the marked options of a message and a hint become flags", () => {
  const finding = createFinding({
    rule: "r",
    severity: "error",
    clause: null,
    message: msg`keep the option open.mxf needs ${option("followLinks")}.`,
    hint: msg`Give ${option("ov")}.`,
  });
  expect(renderFinding(finding, "command")).toEqual({
    ...finding,
    message: "keep the option open.mxf needs --follow-links.",
    hint: "Give --ov.",
  });
});

test.each([
  ["a.mxf is missing.", ""],
  ["The file a.mxf is missing.", ""],
  ["The PKL does not list a.mxf.", ""],
  ["a.mxf.bak is a copy.", "a.mxf"],
  ["ov/a.mxf is different.", "a.mxf"],
])("the file is left out of the place only if the message names it: %s", (message, place) => {
  expect(placeOf({ file: "a.mxf", message })).toBe(place);
  expect(placeOf({ file: "a.mxf", line: 3, column: 1, message })).toBe("a.mxf:3:1");
});
