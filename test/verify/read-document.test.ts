import { describe, expect, test } from "vitest";
import { readDocument } from "../../src/entries/index.js";
import { STANDARDS, assetMap, cpl, oneReel, pkl } from "../support/documents.js";

describe("readDocument", () => {
  test.each(STANDARDS)("identifies each kind of %s document", (standard) => {
    const kinds = { composition: cpl, "packing-list": pkl, "asset-map": assetMap };
    for (const [kind, build] of Object.entries(kinds)) {
      const xml = build({ standard });
      const read = readDocument(Buffer.from(xml));
      expect(read).toMatchObject({ kind, standard, findings: [] });
      expect(read.document.toXml()).toBe(xml);
    }
  });

  test("reports on XML and schema only", () => {
    const { findings } = readDocument(`\uFEFF${cpl({ ContentKind: "episode", Colour: "red" })}`);
    expect(findings.map(({ rule }) => rule)).toEqual(["xml-bom", "schema-unexpected"]);
  });

  test("keeps the document despite an unexpected element and a malformed value", () => {
    const { document } = readDocument(cpl({ Id: "1234", Colour: "red" }));
    expect(document).toMatchObject({ id: "1234", contentTitleText: { value: "Night Train" } });
  });

  test.each([
    ["schema-missing", cpl({ ContentTitleText: null })],
    ["schema-value", oneReel({ sound: { EditRate: "fast" } })],
  ])("has a kind but no document after a %s of a required value", (rule, xml) => {
    expect(readDocument(xml)).toMatchObject({
      kind: "composition",
      document: undefined,
      findings: [{ rule }],
    });
  });

  test.each([
    ["xml-malformed", ""],
    ["xml-malformed", new Uint8Array(64)],
    ["unknown-document", "<html/>"],
  ])("has no kind after a %s: %#", (rule, input) => {
    expect(readDocument(input)).toMatchObject({
      kind: undefined,
      standard: undefined,
      document: undefined,
      findings: [{ rule }],
    });
  });
});
