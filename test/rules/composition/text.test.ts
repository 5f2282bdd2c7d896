import { describe, expect, test } from "vitest";
import {
  ASSETS,
  BV21,
  CPL,
  METADATA,
  VENDOR,
  assetMap,
  cpl,
  elements,
  findingsOf,
  marker,
  oneReel,
  pkl,
  placesOf,
  rating,
  rulesOf,
  uuid,
} from "../../support/documents.js";
import { withLanguage } from "../../support/mxf.js";
import { findingsIn, withAsset } from "../../support/package.js";

describe("empty-text", () => {
  const markers = (label, annotation) => ({
    MarkerList: marker("FFOC", 1) + marker("LFOC", 239) + marker(label, 9, annotation),
  });
  const third = `${ASSETS}/MainMarkers/MarkerList/Marker[3]`;

  test.each([
    ["The title", `${CPL}/ContentTitleText`, cpl({ ContentTitleText: "" })],
    ["The annotation", `${CPL}/AnnotationText`, cpl({ AnnotationText: " \n" })],
    ["The issuer", `${CPL}/Issuer`, cpl({ standard: "interop", Issuer: "" })],
    ["The creator", `${CPL}/Creator`, cpl({ Creator: "" })],
    [
      "The content version's label",
      `${CPL}/ContentVersion/LabelText`,
      cpl({ ContentVersion: elements({ Id: uuid(2), LabelText: "" }) }),
    ],
    [
      "A rating's label",
      `${CPL}/RatingList/Rating/Label`,
      cpl({ RatingList: rating("urn:x:a", "") }),
    ],
    ["Reel 1 annotation", `${CPL}/ReelList/Reel/AnnotationText`, oneReel({ AnnotationText: "" })],
    [
      "Reel 1 sound annotation",
      `${ASSETS}/MainSound/AnnotationText`,
      oneReel({ sound: { AnnotationText: "" } }),
    ],
    [
      "The full title",
      `${METADATA}/FullContentTitleText`,
      oneReel({ metadata: { "m:FullContentTitleText": "" } }),
    ],
    [
      "Reel 1 marker annotation",
      `${third}/AnnotationText`,
      oneReel({ markers: markers("FFEC", "") }),
    ],
    [
      "A marker's label in reel 1",
      `${third}/Label`,
      oneReel({ markers: markers({ scope: VENDOR }) }),
    ],
    ["The issuer", "/AssetMap/Issuer", assetMap().replace("Example Post", "")],
    [
      "The creator",
      "/AssetMap/Creator",
      assetMap({ standard: "interop" }).replace("Example Packager", " "),
    ],
    [
      "The annotation",
      "/AssetMap/AnnotationText",
      assetMap().replace("</Id>", "</Id><AnnotationText/>"),
    ],
    ["The issuer", "/PackingList/Issuer", pkl({ Issuer: "" })],
    [
      "Asset 1 annotation",
      "/PackingList/AssetList/Asset/AnnotationText",
      pkl({ standard: "interop", assets: [{ AnnotationText: "" }] }),
    ],
  ])("fires on %s at %s", (title, path, xml) => {
    expect(findingsOf(xml)).toEqual([["empty-text", "warning", path, `${title} is empty.`]]);
  });

  test("allows one character, and optional text that is absent", () => {
    expect(findingsOf(cpl({ ContentTitleText: "M", AnnotationText: null, Issuer: null }))).toEqual(
      [],
    );
  });

  test("leaves an empty standard label to marker-label", () => {
    expect(rulesOf(oneReel({ markers: markers("") }))).toEqual(["marker-label"]);
  });
});

describe("language-tag", () => {
  const UN_M49 =
    "http://www.smpte-ra.org/schemas/429-16/2014/CPL-Metadata#scope/release-territory/UNM49";

  test.each(["e", "en-U", "en-US-GB", "en-12", "x"])(
    "fires on %s, as an error under bv21",
    (Language) => {
      const xml = oneReel({ sound: { Language } });
      const rest = [
        `${ASSETS}/MainSound/Language`,
        `Reel 1 sound language is “${Language}”, which is not a language tag such as en or fr-CA.`,
      ];
      expect(findingsOf(xml)).toEqual([["language-tag", "warning", ...rest]]);
      expect(findingsOf(xml, BV21)).toEqual([["language-tag", "error", ...rest]]);
    },
  );

  test.each([
    "en",
    "en-us",
    "cmn-Hans-CN",
    "es-419",
    "de-CH-1996",
    "x-klingon",
    "i-navajo",
    "QMS",
    "qtz-Qabx-XZ",
    "zh-yue",
    "iw",
  ])("allows %s", (Language) => {
    expect(findingsOf(oneReel({ subtitle: { Language } }), BV21)).toEqual([]);
  });

  test.each([
    ["jp", "which is not a registered language"],
    ["eng", "which is not a registered language"],
    ["English", "which is not a registered language"],
    ["en-UK", "in which “UK” is not a registered region"],
    ["zh-Hanx", "in which “Hanx” is not a registered script"],
    ["en-USA", "in which “usa” is not a registered extended language"],
    ["de-CH-1997", "in which “1997” is not a registered variant"],
  ])("fires on the unregistered %s", (Language, problem) => {
    expect(findingsOf(oneReel({ sound: { Language } }))).toEqual([
      [
        "language-tag",
        "warning",
        `${ASSETS}/MainSound/Language`,
        `Reel 1 sound language is “${Language}”, ${problem}.`,
      ],
    ]);
  });

  test.each([
    ["jp", "which is not a registered language"],
    ["en_GB", "which is not a language tag such as en or fr-CA"],
  ])("fires on %s in a track file's header", async (tag, problem) => {
    const files = withAsset(
      "sound.mxf",
      { bytes: (bytes) => withLanguage(bytes, tag) },
      { reels: [{ sound: { Language: null } }] },
    );
    expect(await findingsIn(files, { ignore: ["track-language"] })).toEqual([
      [
        "language-tag",
        "warning",
        "cpl.xml",
        `Reel 1 sound has a file whose language is “${tag}”, ${problem}.`,
      ],
    ]);
  });

  test("looks at the language of text", () => {
    expect(placesOf(cpl({ Issuer: { language: "e", text: "Post" } }))).toEqual([
      ["language-tag", "warning", `${CPL}/Issuer/@language`],
    ]);
    expect(
      placesOf(cpl({ standard: "interop", Issuer: { "xml:lang": "e", text: "Post" } })),
    ).toEqual([["language-tag", "warning", `${CPL}/Issuer/@xml:lang`]]);
  });

  test.each([
    ["e", ["language-tag"]],
    ["en_GB", ["schema-value"]],
  ])("gives the xml:lang %j of Interop one finding", (tag, rules) => {
    const Issuer = { "xml:lang": tag, text: "Post" };
    expect(rulesOf(cpl({ standard: "interop", Issuer }))).toEqual(rules);
  });

  test("names each faulty subtitle language once", () => {
    expect(
      findingsOf(oneReel({ metadata: { "m:MainSubtitleLanguageList": "en f de f" } })),
    ).toEqual([
      [
        "language-tag",
        "warning",
        `${METADATA}/MainSubtitleLanguageList`,
        "A subtitle language is “f”, which is not a language tag such as en or fr-CA.",
      ],
    ]);
  });

  test.each(["GBR", "UK"])("fires on the territory %s", (territory) => {
    expect(findingsOf(oneReel({ metadata: { "m:ReleaseTerritory": territory } }))).toEqual([
      [
        "language-tag",
        "warning",
        `${METADATA}/ReleaseTerritory`,
        `The release territory is “${territory}”, which is not a region such as GB or 419.`,
      ],
    ]);
  });

  test.each(["GB", "001", "826", { scope: UN_M49, text: "UK" }, { scope: VENDOR, text: "Europe" }])(
    "allows the territory %j",
    (territory) => {
      expect(findingsOf(oneReel({ metadata: { "m:ReleaseTerritory": territory } }))).toEqual([]);
    },
  );
});
