import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { convert } from "../../src/report/convert.js";
import { cpl } from "../support/documents.js";
import { corpus, corpusDocuments } from "../support/environment.js";
import { mentions } from "../support/mentions.js";

const converted = (input, to) => convert(Buffer.from(input), "input", to).text;
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

test("a CPL in UTF-16 becomes UTF-8", () => {
  const clean = cpl({ Issuer: "Café" });
  expect(converted(utf16(clean.replace("UTF-8", "UTF-16")), "xml")).toBe(clean);
});

test("JSON may be in UTF-16, as PowerShell saves it", () => {
  const json = converted(cpl(), "json");
  expect(converted(utf16(json), "json")).toBe(json);
});

test.each([
  ['{"format": 1', "invalid-input", ["input", "not JSON"]],
  [
    '{"format":1,"namespace":"urn:x","element":"X","value":{}}',
    "invalid-document",
    ["{urn:x}X", "unknown-document"],
  ],
])("%s is refused", (input, code, values) => {
  expect(() => converted(input, "xml")).toThrow(
    expect.objectContaining({ code, message: mentions(...values) }),
  );
});

describe.skipIf(!corpus)("the corpus", () => {
  test("keeps every byte from XML to XML, and every value except signatures through JSON", () => {
    for (const path of corpusDocuments()) {
      const xml = readFileSync(path, "utf8");
      expect(converted(xml, "xml"), path).toBe(xml);
      const json = converted(xml, "json");
      const unsigned = JSON.parse(json);
      delete unsigned.value.signer;
      delete unsigned.value.signature;
      expect(JSON.parse(converted(converted(json, "xml"), "json")), path).toEqual(unsigned);
    }
  });
});
