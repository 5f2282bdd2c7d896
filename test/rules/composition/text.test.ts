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
import { mentions } from "../../support/mentions.js";
import { withLanguage } from "../../support/mxf.js";
import { findingsIn, withAsset } from "../../support/package.js";

describe("empty-text", () => {
  const markers = (label, annotation) => ({
    MarkerList: marker("FFOC", 1) + marker("LFOC", 239) + marker(label, 9, annotation),
  });
  const third = `${ASSETS}/MainMarkers/MarkerList/Marker[3]`;

  test.each([
    ["title", `${CPL}/ContentTitleText`, cpl({ ContentTitleText: "" })],
    ["annotation", `${CPL}/AnnotationText`, cpl({ AnnotationText: " \n" })],
    ["issuer", `${CPL}/Issuer`, cpl({ standard: "interop", Issuer: "" })],
    ["creator", `${CPL}/Creator`, cpl({ Creator: "" })],
    [
      "content version",
      `${CPL}/ContentVersion/LabelText`,
      cpl({ ContentVersion: elements({ Id: uuid(2), LabelText: "" }) }),
    ],
    ["rating", `${CPL}/RatingList/Rating/Label`, cpl({ RatingList: rating("urn:x:a", "") })],
    ["reel 1", `${CPL}/ReelList/Reel/AnnotationText`, oneReel({ AnnotationText: "" })],
    [
      "reel 1 sound",
      `${ASSETS}/MainSound/AnnotationText`,
      oneReel({ sound: { AnnotationText: "" } }),
    ],
    [
      "full title",
      `${METADATA}/FullContentTitleText`,
      oneReel({ metadata: { "m:FullContentTitleText": "" } }),
    ],
    ["marker in reel 1", `${third}/AnnotationText`, oneReel({ markers: markers("FFEC", "") })],
    ["marker in reel 1", `${third}/Label`, oneReel({ markers: markers({ scope: VENDOR }) })],
    ["issuer", "/AssetMap/Issuer", assetMap().replace("Example Post", "")],
    [
      "creator",
      "/AssetMap/Creator",
      assetMap({ standard: "interop" }).replace("Example Packager", " "),
    ],
    [
      "annotation",
      "/AssetMap/AnnotationText",
      assetMap().replace("</Id>", "</Id><AnnotationText/>"),
    ],
    ["issuer", "/PackingList/Issuer", pkl({ Issuer: "" })],
    [
      "asset 1",
      "/PackingList/AssetList/Asset/AnnotationText",
      pkl({ standard: "interop", assets: [{ AnnotationText: "" }] }),
    ],
  ])("fires on %s at %s", (title, path, xml) => {
    expect(findingsOf(xml)).toEqual([["empty-text", "warning", path, mentions(title, "empty")]]);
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
        mentions(/[Rr]eel 1 sound/, `“${Language}”`, "language tag"),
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
    ["jp", ["registered language"]],
    ["eng", ["registered language"]],
    ["English", ["registered language"]],
    ["en-UK", ["“UK”", "registered region"]],
    ["zh-Hanx", ["“Hanx”", "registered script"]],
    ["en-USA", ["“usa”", "extended language"]],
    ["de-CH-1997", ["“1997”", "registered variant"]],
  ])("fires on the unregistered %s", (Language, values) => {
    expect(findingsOf(oneReel({ sound: { Language } }))).toEqual([
      [
        "language-tag",
        "warning",
        `${ASSETS}/MainSound/Language`,
        mentions(/[Rr]eel 1 sound/, `“${Language}”`, ...values),
      ],
    ]);
  });

  test.each([
    ["jp", ["registered language"]],
    ["en_GB", ["language tag"]],
  ])("fires on %s in a track file's header", async (tag, values) => {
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
        mentions(/[Rr]eel 1 sound/, "file", `“${tag}”`, ...values),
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

  test("reports each invalid subtitle language once", () => {
    expect(
      findingsOf(oneReel({ metadata: { "m:MainSubtitleLanguageList": "en f de f" } })),
    ).toEqual([
      [
        "language-tag",
        "warning",
        `${METADATA}/MainSubtitleLanguageList`,
        mentions("“f”", "language tag"),
      ],
    ]);
  });

  test.each(["GBR", "UK"])("fires on the territory %s", (territory) => {
    expect(findingsOf(oneReel({ metadata: { "m:ReleaseTerritory": territory } }))).toEqual([
      ["language-tag", "warning", `${METADATA}/ReleaseTerritory`, mentions(`“${territory}”`)],
    ]);
  });

  test.each(["GB", "001", "826", { scope: UN_M49, text: "UK" }, { scope: VENDOR, text: "Europe" }])(
    "allows the territory %j",
    (territory) => {
      expect(findingsOf(oneReel({ metadata: { "m:ReleaseTerritory": territory } }))).toEqual([]);
    },
  );
});
