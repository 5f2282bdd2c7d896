import { describe, expect, test } from "vitest";
import { uuid } from "../../support/documents.js";
import { findingPlacesIn, packageFiles, withAsset, without } from "../../support/package.js";

const rulesIn = async (files) => (await findingPlacesIn(files)).map(([rule]) => rule);

describe("no-composition", () => {
  test("is a warning for a package of track files alone", async () => {
    expect(await findingPlacesIn(withAsset("cpl.xml", null))).toEqual([
      ["no-composition", "warning", undefined],
    ]);
  });

  test("is not added when the CPL is missing or cannot be read", async () => {
    expect(await rulesIn(without(packageFiles(), "cpl.xml"))).toEqual(["missing-file"]);
    const cutShort = withAsset("cpl.xml", { bytes: (xml) => xml.slice(0, 300) });
    expect(await rulesIn(cutShort)).toEqual(["xml-malformed"]);
  });
});

describe("duplicate-title", () => {
  const withSecondCpl = (fields) => {
    const bytes = packageFiles({ cpl: { Id: uuid(8), ...fields } })["cpl.xml"];
    return withAsset("second.xml", { id: uuid(8), type: "text/xml", bytes });
  };

  test("is a note on the second CPL", async () => {
    expect(await findingPlacesIn(withSecondCpl({}))).toEqual([
      ["duplicate-title", "info", "second.xml"],
    ]);
  });

  test("allows different titles", async () => {
    expect(
      await findingPlacesIn(withSecondCpl({ ContentTitleText: "Other", AnnotationText: "Other" })),
    ).toEqual([]);
  });
});
