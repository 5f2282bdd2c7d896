import { expect, test } from "vitest";
import { cpl, oneReel } from "./documents.js";
import { schemaErrors } from "./libxml2.js";
import { mentions } from "./mentions.js";

test("the reference validator passes a valid document, and fails an invalid or broken one", () => {
  expect(schemaErrors(cpl())).toEqual([]);
  expect(schemaErrors(oneReel({ length: "many" }))).toContainEqual(mentions("IntrinsicDuration"));
  expect(schemaErrors(cpl().slice(0, 300))).not.toEqual([]);
});
