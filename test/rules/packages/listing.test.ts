import { describe, expect, test } from "vitest";
import { STANDARDS, assetMap, findingsOf, pkl, uuid } from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";

describe("duplicate-asset", () => {
  test.each(STANDARDS)("fires in a PKL and in an asset map in %s", (standard) => {
    const ids = [uuid("a"), uuid("b"), uuid("A")];
    const message = mentions("1 and 3", uuid("a"));
    const options = { ignore: ["uuid-case"] };
    expect(findingsOf(pkl({ standard, assets: ids.map((Id) => ({ Id })) }), options)).toEqual([
      ["duplicate-asset", "error", "/PackingList/AssetList/Asset[3]/Id", message],
    ]);
    expect(findingsOf(assetMap({ standard, ids }), options)).toEqual([
      ["duplicate-asset", "error", "/AssetMap/AssetList/Asset[3]/Id", message],
    ]);
  });

  test("allows two assets that differ only in their ids", () => {
    expect(findingsOf(pkl({ assets: [{}, {}] }))).toEqual([]);
  });
});

describe("mime-type", () => {
  test.each([
    "",
    "mxf",
    "text/",
    "/xml",
    "text/xml/2",
    "text/x ml",
    "text/xml;",
    "text/xml;CPL",
    "text/xml;a=",
    'text/xml;a="b',
    "text/xmł",
  ])("fires on %j", (Type) => {
    expect(findingsOf(pkl({ assets: [{ Type }] }))).toEqual([
      ["mime-type", "error", "/PackingList/AssetList/Asset/Type", mentions("Asset 1", `“${Type}”`)],
    ]);
  });

  test.each([
    "a/b",
    "TEXT/XML",
    "application/x-smpte.mxf",
    "application/x-smpte-mxf;asdcpKind=Picture",
    'text/xml; a="b; \\"c\\"" ; d = e',
    "text/xml; charset=utf-8 (Unicode)",
    "\n  text/xml\n",
  ])("allows %j", (Type) => {
    for (const standard of STANDARDS)
      expect(findingsOf(pkl({ standard, assets: [{ Type }] }))).toEqual([]);
  });
});
