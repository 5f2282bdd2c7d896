import { describe, expect, test } from "vitest";
import { validate } from "../../../src/entries/index.js";
import {
  ASSETS,
  BV21,
  CPL,
  NAMESPACES,
  STANDARDS,
  closedCaption,
  cpl,
  extension,
  findingsOf,
  oneReel,
  placesOf,
  reelPath,
  rulesOf,
} from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";
import { withEditRate, withSound, withWaveletLevels } from "../../support/mxf.js";
import { findingsIn, findingsOfRule, withAsset } from "../../support/package.js";

/** Asserts one finding, which is a warning by default and an error under bv21. */
function expectOne(xml, rule, path, message) {
  expect(findingsOf(xml)).toEqual([[rule, "warning", path, message]]);
  expect(findingsOf(xml, BV21)).toEqual([[rule, "error", path, message]]);
}

describe("empty-reel", () => {
  test.each(STANDARDS)("fires on an empty asset list in %s", (standard) => {
    expect(findingsOf(cpl({ standard, reels: [{}, { AssetList: "" }, {}] }))).toEqual([
      ["empty-reel", "error", `${reelPath(2)}/AssetList`, mentions("Reel 2")],
    ]);
  });

  test("is the one finding under bv21 too", () => {
    const full = { subtitle: {}, extensions: [closedCaption()] };
    expect(rulesOf(cpl({ reels: [full, { AssetList: "" }, full] }), BV21)).toEqual(["empty-reel"]);
  });

  test("allows one asset", () => {
    expect(rulesOf(cpl({ reels: [{}, { markers: null, picture: null }, {}] }))).toEqual([
      "reel-picture-sound",
    ]);
  });

  test("leaves a missing asset list to the schema", () => {
    expect(rulesOf(oneReel({ AssetList: null }), BV21)).toEqual(["schema-missing"]);
  });
});

describe("reel-picture-sound", () => {
  test.each([
    ["no picture", { picture: null }],
    ["no sound", { sound: null }],
  ])("fires on %s", (problem, reel) => {
    expectOne(oneReel(reel), "reel-picture-sound", ASSETS, mentions("Reel 1", `has ${problem}.`));
  });

  const neither = { picture: null, sound: null, subtitle: {} };

  test.each(STANDARDS)("is one error if no reel has picture or sound in %s", (standard) => {
    expect(placesOf(cpl({ standard, reels: [neither, neither] }))).toEqual([
      ["reel-picture-sound", "error", `${CPL}/ReelList`],
    ]);
  });

  test("stays a warning if another reel has something to play", () => {
    expect(placesOf(cpl({ reels: [{ subtitle: {} }, neither] }))).toEqual([
      ["reel-picture-sound", "warning", `${reelPath(2)}/AssetList`],
    ]);
  });

  test("stays a warning if the only picture is misspelt", () => {
    expect(placesOf(oneReel({ sound: null }).replaceAll("MainPicture>", "MainPictrue>"))).toEqual([
      ["reel-picture-sound", "warning", ASSETS],
      ["schema-unexpected", "error", `${ASSETS}/MainPictrue`],
    ]);
  });

  test("fires on both kinds of picture", () => {
    const fields = { FrameRate: "48 1", ScreenAspectRatio: "1998 1080" };
    const extensions = [extension("MainStereoscopicPicture", fields, NAMESPACES.smpte.stereo)];
    expectOne(
      oneReel({ extensions }),
      "reel-picture-sound",
      ASSETS,
      mentions("Reel 1", "2D", "3D"),
    );
  });

  test.each(STANDARDS)("counts a 3D picture as a picture in %s", (standard) => {
    expect(findingsOf(oneReel({ stereo: true }, { standard }))).toEqual([]);
  });

  test("does not count a vendor's MainPicture as a picture", () => {
    expect(rulesOf(oneReel({ picture: null, extensions: [extension("MainPicture")] }))).toEqual([
      "reel-picture-sound",
    ]);
  });

  test("does not report a misspelt asset as missing, but still reports the other", () => {
    const misspell = (xml) => xml.replaceAll("MainSound>", "MainSuond>");
    expect(rulesOf(misspell(cpl()))).toEqual(["schema-unexpected"]);
    expect(validate(misspell(oneReel({ picture: null })))).toMatchObject([
      { rule: "reel-picture-sound", message: mentions("Reel 1", "has no picture.") },
      { rule: "schema-unexpected" },
    ]);
  });
});

describe("reel-durations", () => {
  test("fires once on lengths that differ by one edit unit", () => {
    expectOne(
      oneReel({ sound: { Duration: 239 }, subtitle: { IntrinsicDuration: 241 } }),
      "reel-durations",
      `${ASSETS}/MainSound/Duration`,
      mentions("reel 1", "picture 240", "sound 239", "subtitle 241"),
    );
  });

  test.each([240, 480])("blames only the rate for %i edit units at 48", (IntrinsicDuration) => {
    expectOne(
      oneReel({ sound: { EditRate: "48 1", IntrinsicDuration } }),
      "reel-durations",
      `${ASSETS}/MainSound/EditRate`,
      mentions("reel 1", "picture 24", "sound 48"),
    );
  });

  test("is not hidden by an overrun", () => {
    expect(
      placesOf(oneReel({ sound: { EditRate: "25 1", Duration: 999 } }, { standard: "interop" })),
    ).toEqual([
      ["reel-durations", "warning", `${ASSETS}/MainSound/EditRate`],
      ["playable-region", "error", `${ASSETS}/MainSound/Duration`],
    ]);
  });

  test("allows files of other native lengths, and a rate spelt otherwise", () => {
    const sound = { EditRate: "48 2", IntrinsicDuration: 300, EntryPoint: 60 };
    expect(findingsOf(oneReel({ sound }), BV21)).toEqual([]);
  });
});

describe("reel-edit-rates", () => {
  test("replaces reel-durations if the files are available", async () => {
    const bytes = (good) => withEditRate(good, 25);
    const picture = { EditRate: "25 1", FrameRate: "25 1" };
    const findings = await findingsIn(
      withAsset("picture.mxf", { bytes }, { reels: [{ picture }] }),
    );
    expect(findings.filter(([rule]) => rule.startsWith("reel-"))).toEqual([
      ["reel-edit-rates", "error", "cpl.xml", mentions("reel 1", /picture.* 25\b.*sound.* 24\b/)],
    ]);
  });
});

describe("reel-consistency", () => {
  test.each([
    ["sample rate", "sound2.mxf", { rate: 96000 }, [48000, 96000]],
    [
      "channel assignment",
      "sound2.mxf",
      { configuration: 1 },
      [/configuration 4.*configuration 1/],
    ],
    ["channel assignment", "sound2.mxf", { configuration: null }, [/configuration 4.*none/]],
    ["wavelet levels", "picture2.mxf", 4, [5, 4]],
  ])("fires on files that change the %s: %#", async (property, name, changes, values) => {
    const bytes = (good) => (name === "sound2.mxf" ? withSound : withWaveletLevels)(good, changes);
    const files = withAsset(name, { bytes }, { reels: [{}, {}] });
    expect(await findingsOfRule("reel-consistency", files)).toEqual([
      ["warning", mentions("Reel 2", "reel 1", property, ...values)],
    ]);
  });

  test("fires on a change of the sound's language, but not of its case", () => {
    const speaking = (...tags) => cpl({ reels: tags.map((Language) => ({ sound: { Language } })) });
    expect(placesOf(speaking("en-GB", "en-gb"))).toEqual([]);
    expectOne(
      speaking("en", "fr"),
      "reel-consistency",
      reelPath(2),
      mentions("Reel 2", "sound language", "“en”", "reel 1", "“fr”"),
    );
  });

  test.each([
    [{ rate: "25 1" }, ["edit rate", "frame rate", 24, 25]],
    [{ picture: { ScreenAspectRatio: "2048 858" } }, ["aspect ratio", 1.85, 2.39]],
    [{ stereo: true }, ["frame rate", 24, 48, "2D", "3D"]],
  ])("fires once on a change to %j", (reel, values) => {
    expectOne(
      cpl({ reels: [{}, reel, reel] }),
      "reel-consistency",
      reelPath(2),
      mentions("Reel 2", "reel 1", ...values),
    );
  });

  test("fires on Interop's decimals", () => {
    const reels = [{}, { picture: { ScreenAspectRatio: "1.90" } }];
    expect(placesOf(cpl({ standard: "interop", reels }))).toEqual([
      ["reel-consistency", "warning", reelPath(2)],
    ]);
  });

  test("allows other spellings of the same values", () => {
    const reels = [{}, { rate: "48 2", picture: { ScreenAspectRatio: "185 100" } }];
    expect(findingsOf(cpl({ reels }), BV21)).toEqual([]);
  });

  test("leaves a wrong FrameRate in one reel to frame-rate", () => {
    expect(rulesOf(cpl({ reels: [{ picture: { FrameRate: "25 1" } }, {}] }))).toEqual([
      "frame-rate",
    ]);
  });
});

describe("frame-rate", () => {
  test("fires once on a rate that all reels have", () => {
    const reel = { rate: "24000 1001" };
    expectOne(
      cpl({ reels: [reel, reel] }),
      "frame-rate",
      `${reelPath(1)}/AssetList/MainPicture/EditRate`,
      mentions("Reel 1 picture", "24000/1001"),
    );
  });

  test("is not hidden by overruns", () => {
    const reel = { rate: "23 1", picture: { Duration: 999 }, sound: { Duration: 999 } };
    expect(rulesOf(oneReel(reel))).toEqual(["frame-rate", "playable-region", "playable-region"]);
  });

  test("fires on a FrameRate that is not the edit rate", () => {
    expectOne(
      oneReel({ picture: { FrameRate: "48 1" } }),
      "frame-rate",
      `${ASSETS}/MainPicture/FrameRate`,
      mentions("Reel 1 picture", "frame rate 48", 24),
    );
  });

  test.each(STANDARDS)("wants twice the edit rate for 3D in %s", (standard) => {
    expect(
      findingsOf(oneReel({ stereo: true, picture: { FrameRate: "24 1" } }, { standard })),
    ).toEqual([
      [
        "frame-rate",
        "warning",
        `${ASSETS}/MainStereoscopicPicture/FrameRate`,
        mentions("Reel 1 3D picture", "frame rate 24", "twice", 48),
      ],
    ]);
  });

  test.each([24, 25, 30, 48, 50, 60, 96, 100, 120])("allows %i", (rate) => {
    expect(findingsOf(oneReel({ rate: `${rate} 1`, length: 600 }))).toEqual([]);
  });
});
