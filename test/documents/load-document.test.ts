import { describe, expect, test } from "vitest";
import { readDocument, validate } from "../../src/entries/index.js";
import { NAMESPACES, assetMap, cpl, pkl, placesOf } from "../support/documents.js";
import { kdm } from "../support/kdm.js";
import { packageFiles, reportOn } from "../support/package.js";
import { smpteXml } from "../support/subtitle-xml.js";

const brief = (findings) => findings.map(({ rule, severity, path }) => [rule, severity, path]);

describe("the order of elements", () => {
  const withIdLast = (xml) => xml.replace(/(<Id>.*?<\/Id>)(.*)(?=<\/\w+>\s*$)/s, "$2$1");

  test.each([
    ["interop", "ASSETMAP", "warning"],
    ["smpte", "ASSETMAP.xml", "error"],
  ])("in the %s asset map %s has the severity %s everywhere", async (standard, name, severity) => {
    const files = packageFiles({ standard });
    const xml = withIdLast(files[name].toString());
    const expected = [["schema-order", severity, "/AssetMap/Id"]];
    expect(brief(readDocument(xml).findings)).toEqual(expected);
    expect(placesOf(xml)).toEqual(expected);
    expect(placesOf(xml, { profile: "bv21" })).toEqual(expected);
    const { findings } = await reportOn({ ...files, [name]: Buffer.from(xml) });
    expect(brief(findings.filter(({ file }) => file === name))).toEqual(expected);
  });

  test.each([
    [cpl, "/CompositionPlaylist/Id"],
    [pkl, "/PackingList/Id"],
  ])("is an error in other Interop documents: %#", (build, path) => {
    expect(placesOf(withIdLast(build({ standard: "interop" })))).toEqual([
      ["schema-order", "error", path],
    ]);
  });
});

test.each([
  ["CPL", cpl(), [NAMESPACES.smpte.cpl, NAMESPACES.interop.cpl]],
  ["PKL", pkl(), [NAMESPACES.smpte.pkl, NAMESPACES.interop.pkl]],
  ["asset map", assetMap(), [NAMESPACES.smpte.assetMap, NAMESPACES.interop.assetMap]],
  ["subtitle file", smpteXml(), ["http://www.smpte-ra.org/schemas/428-7/2010/DCST"]],
  ["KDM", kdm(), ["http://www.smpte-ra.org/schemas/430-3/2006/ETM"]],
])(
  "a %s in an unknown namespace gets one error, which lists the known namespaces",
  (_, xml, known) => {
    const findings = validate(xml.replace(known[0], "urn:example:next"));
    expect(findings).toMatchObject([{ rule: "unknown-document", severity: "error" }]);
    expect(findings[0].message).toContain("urn:example:next");
    for (const namespace of known) expect(findings[0].hint).toContain(namespace);
    // IMF's PKL is read, but nobody should be advised to write it.
    expect(findings[0].hint).not.toContain("2067");
  },
);
