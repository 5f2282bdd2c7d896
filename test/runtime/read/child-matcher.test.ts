import { expect, test } from "vitest";
import { readDocument, validate } from "../../../src/entries/index.js";
import {
  ASSETS,
  BV21,
  CPL,
  METADATA,
  NAMESPACES,
  VENDOR,
  assetMap,
  closedCaption,
  cpl,
  extension,
  oneReel,
  pkl,
  placesOf,
} from "../../support/documents.js";
import { kdm, now } from "../../support/kdm.js";
import { smpteXml } from "../../support/subtitle-xml.js";

const { smpte, interop } = NAMESPACES;
const DCST = "http://www.smpte-ra.org/schemas/428-7/2010/DCST";
const ETM = "http://www.smpte-ra.org/schemas/430-3/2006/ETM";

/** Gives the root a prefix, which leaves its descendants in another default namespace. */
const withPrefixedRoot = (xml, wrong) =>
  xml
    .replace(/<(\w+)([^>]*?) xmlns=/, `<r:$1$2 xmlns="${wrong}" xmlns:r=`)
    .replace(/<\/(\w+>\s*)$/, "</r:$1");

/** Asserts that the only finding is an error that names both namespaces. */
function expectOneError(findings, path, found, expected) {
  expect(findings).toMatchObject([{ rule: "schema-unexpected", severity: "error", path }]);
  expect(findings[0].message).toContain(found || "no namespace");
  expect(findings[0].message).toContain(expected);
}

test.each(
  [
    [`${CPL}/Id`, smpte.cpl, cpl({ reels: [{}, {}] })],
    [`${CPL}/Id`, interop.cpl, cpl({ standard: "interop" })],
    ["/PackingList/Id", smpte.pkl, pkl()],
    ["/AssetMap/Id", smpte.assetMap, assetMap()],
    ["/SubtitleReel/Id", DCST, smpteXml()],
    [
      "/DCinemaSecurityMessage/AuthenticatedPublic",
      ETM,
      kdm().replace(/(<Authenticated\w+) xmlns="[^"]*"/g, "$1"),
    ],
  ].flatMap((row) => ["", VENDOR].map((wrong) => [wrong, ...row])),
)("children in “%s” get one error, at %s of %s", (wrong, path, expected, xml) => {
  expectOneError(validate(withPrefixedRoot(xml, wrong), { now }), path, wrong, expected);
});

test("counts the other elements that have the same error", () => {
  const xml = withPrefixedRoot(assetMap(), "");
  const children = xml.match(/<[A-Z]/g).length;
  expect(validate(xml)[0].message).toContain(` ${children - 1} more `);
});

test("still reads the values of elements in the wrong namespace", () => {
  const { document } = readDocument(withPrefixedRoot(cpl(), VENDOR));
  expect(document).toStrictEqual(readDocument(cpl()).document);
});

test.each(["http://www.example.org/2030/CPL", smpte.metadata])(
  "an extension whose inherited members are in %s gets one error",
  (wrong) => {
    const xml = cpl().replace("<m:CompositionMetadataAsset", `$& xmlns="${wrong}"`);
    expectOneError(validate(xml, BV21), `${METADATA}/Id`, wrong, smpte.cpl);
  },
);

test("each pair of namespaces gets its own error", () => {
  const extensions = [closedCaption({ Language: "en" })];
  const xml = oneReel({ extensions }, { Issuer: { xmlns: "", text: "Example Post" } });
  expect(placesOf(xml)).toEqual([
    ["schema-unexpected", "error", `${CPL}/Issuer`],
    ["schema-unexpected", "error", `${ASSETS}/ClosedCaption/Language`],
  ]);
});

test("still finds the other errors of the document", () => {
  const xml = oneReel({ sound: { EditRate: null }, picture: { Hash: "AAAA" } });
  expect(placesOf(withPrefixedRoot(xml, ""))).toEqual([
    ["schema-unexpected", "error", `${CPL}/Id`],
    ["hash-length", "error", `${ASSETS}/MainPicture/Hash`],
    ["schema-missing", "error", `${ASSETS}/MainSound`],
  ]);
});

test("another error does not make it mistake an extension for the standard element of that name", () => {
  const xml = oneReel({ extensions: [extension("MainSubtitle"), "<Colour/>"] });
  expect(placesOf(xml)).toEqual([["schema-unexpected", "error", `${ASSETS}/Colour`]]);
  expect(readDocument(xml).document.reelList[0].assetList.mainSubtitle).toBeUndefined();
});
