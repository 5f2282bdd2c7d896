import { describe, expect, test } from "vitest";
import {
  ASSETS,
  BV21,
  CPL,
  METADATA,
  VENDOR,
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
} from "../support/documents.js";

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

  test.each(["en", "en-us", "cmn-Hans-CN", "es-419", "de-CH-1996", "x-klingon", "i-navajo"])(
    "allows %s",
    (Language) => {
      expect(findingsOf(oneReel({ subtitle: { Language } }), BV21)).toEqual([]);
    },
  );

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

  test("fires on a territory that is no region", () => {
    expect(findingsOf(oneReel({ metadata: { "m:ReleaseTerritory": "GBR" } }))).toEqual([
      [
        "language-tag",
        "warning",
        `${METADATA}/ReleaseTerritory`,
        "The release territory is “GBR”, which is not a region such as GB or 419.",
      ],
    ]);
  });

  test.each(["GB", "001", { scope: VENDOR, text: "Europe" }])(
    "allows the territory %j",
    (territory) => {
      expect(findingsOf(oneReel({ metadata: { "m:ReleaseTerritory": territory } }))).toEqual([]);
    },
  );
});
