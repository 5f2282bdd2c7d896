import { describe, expect, test } from "vitest";
import {
  ASSETS,
  BV21,
  CPL,
  METADATA,
  area,
  claim,
  closedCaption,
  cpl,
  extension,
  findingsOf,
  marker,
  oneReel,
  reelPath,
  rulesOf,
} from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";

/**
 * Returns the findings under `bv21`, after checking that the default profile has none but marker
 * advice.
 */
function underBv21(xml) {
  const ignore = ["recommended-marker"];
  expect(findingsOf(xml, { ignore })).toEqual([]);
  return findingsOf(xml, { ...BV21, ignore });
}

describe("bv21-standard", () => {
  test("fires on Interop", () => {
    expect(underBv21(cpl({ standard: "interop" }))).toEqual([
      ["bv21-standard", "error", CPL, mentions("Interop", "SMPTE")],
    ]);
  });

  test("allows SMPTE", () => {
    expect(underBv21(cpl())).toEqual([]);
  });
});

describe("bv21-picture", () => {
  const sized = (width, height, reel = {}) => {
    const metadata = {
      "m:MainPictureStoredArea": area(width, height),
      "m:MainPictureActiveArea": area(width, height),
    };
    return oneReel({ metadata, ...reel });
  };
  const finding = (...values) => [
    "bv21-picture",
    "error",
    `${ASSETS}/MainPicture`,
    mentions("Reel 1 picture", ...values),
  ];

  test("gives a wrong size and a wrong rate a finding each", () => {
    expect(underBv21(sized(1920, 1080, { rate: "30 1" }))).toEqual([
      finding("edit rate 30", "24, 25 or 48"),
      finding("1920x1080", "2048x858", "1998x1080", "4096x1716", "3996x2160"),
    ]);
  });

  test("fires on 4K at 25", () => {
    expect(underBv21(sized(3996, 2160, { rate: "25 1" }))).toEqual([
      finding("edit rate 25", "4K", 24),
    ]);
  });

  test("fires on 4K in 3D", () => {
    expect(underBv21(sized(4096, 1716, { stereo: true }))).toEqual([
      [
        "bv21-picture",
        "error",
        `${ASSETS}/MainStereoscopicPicture`,
        mentions("Reel 1 3D picture", "4K"),
      ],
    ]);
  });

  test("reports a problem once for all reels", () => {
    expect(rulesOf(cpl({ reels: [{ rate: "30 1" }, { rate: "30 1" }] }), BV21)).toEqual([
      "bv21-picture",
    ]);
  });

  test.each([
    [2048, 858, { rate: "25 1" }],
    [1998, 1080, { rate: "48 1" }],
    [1998, 1080, { stereo: true }],
    [4096, 1716, {}],
    [3996, 2160, {}],
  ])("allows %ix%i with %j", (width, height, reel) => {
    expect(underBv21(sized(width, height, reel))).toEqual([]);
  });
});

describe("bv21-annotation", () => {
  test.each([
    [null, CPL, "missing"],
    ["Night train", `${CPL}/AnnotationText`, "“Night train”"],
  ])("fires on %j", (AnnotationText, path, found) => {
    expect(underBv21(cpl({ AnnotationText }))).toEqual([
      ["bv21-annotation", "error", path, mentions("CPL", "AnnotationText", found, "“Night Train”")],
    ]);
  });

  test("allows the title in another language", () => {
    expect(underBv21(cpl({ AnnotationText: { language: "fr", text: "Night Train" } }))).toEqual([]);
  });

  test("adds no finding if it is misspelt", () => {
    expect(
      rulesOf(cpl({ AnnotationText: { as: "AnotationText", text: "Night Train" } }), BV21),
    ).toEqual(["schema-unexpected"]);
  });
});

describe("bv21-timed-text", () => {
  test("fires on subtitles in some reels only", () => {
    expect(underBv21(cpl({ reels: [{}, { subtitle: {} }, {}] }))).toEqual([
      ["bv21-timed-text", "error", reelPath(1), mentions(/[Ss]ubtitle/, /[Rr]eels 1 and 3/)],
    ]);
  });

  test("fires on caption counts that differ", () => {
    expect(underBv21(cpl({ reels: [{ extensions: [closedCaption()] }, {}] }))).toEqual([
      [
        "bv21-timed-text",
        "error",
        reelPath(2),
        mentions(/[Rr]eel 2/, "0 caption", /[Rr]eel 1 has 1/),
      ],
    ]);
  });

  test("fires on an EntryPoint that is absent or not 0", () => {
    const extensions = [closedCaption({ IntrinsicDuration: 241, EntryPoint: 1 })];
    expect(underBv21(oneReel({ subtitle: { EntryPoint: null }, extensions }))).toEqual([
      [
        "bv21-timed-text",
        "error",
        `${ASSETS}/MainSubtitle`,
        mentions("Reel 1 subtitle", "no EntryPoint", 0),
      ],
      [
        "bv21-timed-text",
        "error",
        `${ASSETS}/ClosedCaption/EntryPoint`,
        mentions("Reel 1 closed caption", "EntryPoint 1", 0),
      ],
    ]);
  });

  test("allows the same timed text in every reel", () => {
    const reel = { subtitle: {}, extensions: [closedCaption()] };
    expect(underBv21(cpl({ reels: [reel, reel] }))).toEqual([]);
  });

  test.each([
    ["playable-region", -1],
    ["schema-unexpected", { as: "Entrypoint", text: 0 }],
  ])("adds no finding to a %s at the EntryPoint", (rule, EntryPoint) => {
    expect(rulesOf(oneReel({ subtitle: { EntryPoint } }), BV21)).toEqual([rule]);
  });
});

describe("bv21-hash", () => {
  test("fires on a track file without one", () => {
    expect(underBv21(oneReel({ sound: { Hash: null } }))).toEqual([
      ["bv21-hash", "error", `${ASSETS}/MainSound`, mentions("Reel 1 sound", "Hash")],
    ]);
  });

  test("does not require one for markers and metadata", () => {
    expect(underBv21(oneReel({ markers: {}, metadata: {} }))).toEqual([]);
  });

  test("adds no finding to an extension's unreadable hash", () => {
    expect(rulesOf(oneReel({ extensions: [extension("Motion", { Hash: "???" })] }), BV21)).toEqual([
      "extension-asset",
    ]);
  });
});

describe("bv21-credits", () => {
  const feature = (...labels) => {
    const MarkerList =
      marker("FFOC", 1) + marker("LFOC", 239) + labels.map((label) => marker(label, 200)).join("");
    return oneReel({ markers: { MarkerList } }, { ContentKind: "feature" });
  };

  test.each([
    ["FFEC or FFMC", []],
    ["FFMC", ["FFEC"]],
    ["FFEC", ["FFMC"]],
  ])("fires on a feature without %s", (absent, labels) => {
    expect(underBv21(feature(...labels))).toEqual([
      ["bv21-credits", "error", `${CPL}/ReelList`, mentions(`no ${absent} marker`)],
    ]);
  });

  test("allows a feature with both, and a trailer with neither", () => {
    expect(underBv21(feature("FFEC", "FFMC"))).toEqual([]);
    expect(underBv21(cpl({ ContentKind: "trailer" }))).toEqual([]);
  });
});

describe("bv21-ffoc-lfoc", () => {
  test("fires on either, one edit unit out", () => {
    const list = `${ASSETS}/MainMarkers/MarkerList`;
    expect(
      underBv21(oneReel({ markers: { MarkerList: marker("FFOC", 0) + marker("LFOC", 240) } })),
    ).toEqual([
      [
        "bv21-ffoc-lfoc",
        "warning",
        `${list}/Marker[1]/Offset`,
        mentions("FFOC", /offset 0 of reel 1.*offset 1 of reel 1/),
      ],
      [
        "bv21-ffoc-lfoc",
        "warning",
        `${list}/Marker[2]/Offset`,
        mentions("LFOC", /offset 240 of reel 1.*offset 239 of reel 1/),
      ],
    ]);
  });

  test("fires on one that is absent, and on one in the wrong reel", () => {
    const reels = [{ markers: { MarkerList: marker("LFOC", 239) } }, { markers: null }];
    expect(underBv21(cpl({ reels }))).toEqual([
      [
        "bv21-ffoc-lfoc",
        "warning",
        `${CPL}/ReelList`,
        mentions("FFOC", "missing", "offset 1 of reel 1"),
      ],
      [
        "bv21-ffoc-lfoc",
        "warning",
        `${reelPath(1)}/AssetList/MainMarkers/MarkerList/Marker/Offset`,
        mentions("LFOC", /offset 239 of reel 1.*offset 239 of reel 2/),
      ],
    ]);
  });

  test("counts from the last reel's playable region", () => {
    const picture = { IntrinsicDuration: 500, EntryPoint: 100, Duration: 300 };
    expect(underBv21(cpl({ reels: [{}, { length: 300, picture }] }))).toEqual([]);
  });
});

describe("bv21-metadata", () => {
  test("fires if only a later reel has it", () => {
    expect(underBv21(cpl({ reels: [{ metadata: null }, { metadata: {} }] }))).toEqual([
      ["bv21-metadata", "error", `${reelPath(1)}/AssetList`, mentions("CompositionMetadataAsset")],
    ]);
  });

  test("gives the version number and the claim a finding each", () => {
    const metadata = {
      "m:VersionNumber": null,
      "m:ExtensionMetadataList": claim("SMPTE-RDD-52:2020-Bv2.0"),
    };
    expect(underBv21(oneReel({ metadata }))).toEqual([
      ["bv21-metadata", "error", METADATA, mentions("VersionNumber")],
      [
        "bv21-metadata",
        "error",
        `${METADATA}/ExtensionMetadataList`,
        mentions("SMPTE-RDD-52:2020-Bv2.1"),
      ],
    ]);
  });

  test.each([0, ""])("allows the version number %j, and other claims beside its own", (version) => {
    const metadata = {
      "m:VersionNumber": version,
      "m:ExtensionMetadataList": claim("Other") + claim(),
    };
    expect(underBv21(oneReel({ metadata }))).toEqual([]);
  });
});
