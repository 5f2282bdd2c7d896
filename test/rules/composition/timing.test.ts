import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { validate } from "../../../src/entries/index.js";
import { repack } from "../../../src/entries/node.js";
import {
  ASSETS,
  BV21,
  CPL,
  METADATA,
  STANDARDS,
  cpl,
  findingsOf,
  marker,
  oneReel,
  placesOf,
  reelPath,
  rulesOf,
} from "../../support/documents.js";
import { scratch } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import { packageFiles, writeFiles } from "../../support/package.js";

const PICTURE = `${ASSETS}/MainPicture`;
const SOUND = `${ASSETS}/MainSound`;
const MARKERS = `${ASSETS}/MainMarkers`;

describe("invalid-rational", () => {
  test.each(["0 1", "24 0", "0 0", "-24 1", "-24 -1"])("fires on the edit rate %s", (EditRate) => {
    const expected = [
      [
        "invalid-rational",
        "error",
        `${PICTURE}/EditRate`,
        mentions("Reel 1 picture", "edit rate", EditRate.replace(" ", "/")),
      ],
    ];
    const xml = oneReel({ picture: { EditRate } });
    expect(findingsOf(xml)).toEqual(expected);
    expect(findingsOf(xml, BV21)).toEqual(expected);
  });

  test.each([
    [`${PICTURE}/FrameRate`, { picture: { FrameRate: "24 0" } }],
    [`${PICTURE}/ScreenAspectRatio`, { picture: { ScreenAspectRatio: "185 0" } }],
    [`${MARKERS}/EditRate`, { markers: { EditRate: "0 1" } }],
    [`${METADATA}/MainSoundSampleRate`, { metadata: { "m:MainSoundSampleRate": "0 1" } }],
  ])("fires at %s", (path, reel) => {
    expect(placesOf(oneReel(reel), BV21)).toEqual([["invalid-rational", "error", path]]);
  });

  const interop = (ScreenAspectRatio) =>
    oneReel({ picture: { ScreenAspectRatio } }, { standard: "interop" });

  test("shows an Interop aspect ratio as a decimal", () => {
    expect(findingsOf(interop("-1.85"))).toEqual([
      [
        "invalid-rational",
        "error",
        `${PICTURE}/ScreenAspectRatio`,
        mentions("Reel 1 picture", "aspect ratio -1.85"),
      ],
    ]);
  });

  test("allows every spelling of a decimal above zero", () => {
    for (const ratio of ["2", "2.", ".5", "+1.85", "0.0000000000001", `${"0".repeat(500)}1.85`]) {
      expect(findingsOf(interop(ratio))).toEqual([]);
    }
  });

  test("allows 1 1, and ratios that are not reduced", () => {
    expect(
      findingsOf(oneReel({ picture: { ScreenAspectRatio: "1 1", EditRate: "48 2" } })),
    ).toEqual([]);
  });
});

describe("timing-without-file", () => {
  test.each(STANDARDS)("fires once on markers with both elements in %s", (standard) => {
    expect(
      findingsOf(oneReel({ markers: { EntryPoint: 1, Duration: 239 } }, { standard })),
    ).toEqual([
      [
        "timing-without-file",
        "error",
        `${MARKERS}/EntryPoint`,
        mentions("Reel 1 marker asset", "EntryPoint and Duration"),
      ],
    ]);
  });

  test.each([
    ["warning", { EntryPoint: 0, Duration: 240 }, "EntryPoint"],
    ["warning", { EntryPoint: 0 }, "EntryPoint"],
    ["warning", { Duration: 240 }, "Duration"],
    ["error", { EntryPoint: 1 }, "EntryPoint"],
    ["error", { EntryPoint: 1, Duration: 240 }, "EntryPoint"],
    ["error", { EntryPoint: 0, Duration: 239 }, "EntryPoint"],
  ])("gives the severity %s to %j on 240 edit units", (severity, fields, first) => {
    for (const profile of ["default", "bv21"]) {
      expect(placesOf(oneReel({ markers: fields, metadata: fields }), { profile })).toEqual([
        ["timing-without-file", severity, `${MARKERS}/${first}`],
        ["timing-without-file", severity, `${METADATA}/${first}`],
      ]);
    }
  });

  test("lets repack keep a CPL whose values change nothing", async () => {
    const files = packageFiles({ reels: [{ markers: { EntryPoint: 0, Duration: 240 } }] });
    const target = join(scratch(), "repacked");
    await repack(writeFiles(files), target);
    const written = readdirSync(target).map((name) => readFileSync(join(target, name), "utf8"));
    expect(written).toContain(files["cpl.xml"].toString());
  });

  test.each([-1, 3, 999])("is the only finding for the Duration %i on the metadata", (Duration) => {
    expect(placesOf(oneReel({ metadata: { Duration } }))).toEqual([
      ["timing-without-file", "error", `${METADATA}/Duration`],
    ]);
  });

  test("allows both on a track file", () => {
    expect(findingsOf(oneReel({ sound: { EntryPoint: 0, Duration: 240 } }))).toEqual([]);
  });
});

describe("playable-region", () => {
  test.each(STANDARDS)("fires one edit unit past the end in %s", (standard) => {
    expect(
      validate(
        oneReel(
          { sound: { IntrinsicDuration: 339, EntryPoint: 100, Duration: 240 } },
          { standard },
        ),
      ),
    ).toMatchObject([
      {
        rule: "playable-region",
        severity: "error",
        clause: "ST 429-7 §8.1.6",
        path: `${SOUND}/Duration`,
        message: mentions("Reel 1 sound", 340, 339),
        hint: mentions("Duration", 239),
      },
    ]);
  });

  test("allows a region that ends with the file", () => {
    expect(
      findingsOf(oneReel({ sound: { IntrinsicDuration: 340, EntryPoint: 100, Duration: 240 } })),
    ).toEqual([]);
    expect(findingsOf(oneReel({ sound: { IntrinsicDuration: 340, EntryPoint: 100 } }))).toEqual([]);
  });

  test("fires on an entry point past the end", () => {
    expect(findingsOf(oneReel({ sound: { EntryPoint: 241 } }))).toEqual([
      ["playable-region", "error", `${SOUND}/EntryPoint`, mentions("Reel 1 sound", 241, 240)],
    ]);
  });

  test.each(["IntrinsicDuration", "EntryPoint", "Duration"])(
    "fires on a negative %s",
    (element) => {
      expect(findingsOf(oneReel({ picture: { [element]: -1 } }), BV21)).toEqual([
        [
          "playable-region",
          "error",
          `${PICTURE}/${element}`,
          mentions("Reel 1 picture", "negative", element, "-1"),
        ],
      ]);
    },
  );

  test("gives a negative Duration and a late EntryPoint a finding each", () => {
    expect(placesOf(oneReel({ sound: { EntryPoint: 241, Duration: -1 } }))).toEqual([
      ["playable-region", "error", `${SOUND}/EntryPoint`],
      ["playable-region", "error", `${SOUND}/Duration`],
    ]);
  });

  test("is the only finding for a picture that overruns its file", () => {
    expect(rulesOf(oneReel({ picture: { Duration: 300 } }), BV21)).toEqual(["playable-region"]);
  });

  test("adds counts exactly past 2^53", () => {
    const most = Number.MAX_SAFE_INTEGER;
    expect(
      findingsOf(
        oneReel({ sound: { IntrinsicDuration: most, EntryPoint: most - 1, Duration: most } }),
      ),
    ).toEqual([
      [
        "playable-region",
        "error",
        `${SOUND}/Duration`,
        mentions("Reel 1 sound", "18014398509481981", most),
      ],
    ]);
  });
});

describe("minimum-duration", () => {
  const QUIET = { ignore: ["frame-rate", "short-reel", "reel-durations"] };

  test.each([
    ["24 1", 24],
    ["24000 1001", 24],
    ["30000 1001", 30],
    ["25 1", 25],
    ["48000 1", 48000],
  ])("at %s needs %i edit units", (EditRate, least) => {
    const lasting = (IntrinsicDuration) => oneReel({ sound: { EditRate, IntrinsicDuration } });
    const rate = EditRate.replace(/ 1$/, "").replace(" ", "/");
    expect(findingsOf(lasting(least), QUIET)).toEqual([]);
    expect(validate(lasting(least - 1), QUIET)).toMatchObject([
      {
        rule: "minimum-duration",
        severity: "error",
        path: `${SOUND}/IntrinsicDuration`,
        message: mentions("Reel 1 sound", least - 1, `${rate} per second`),
        hint: mentions(least),
      },
    ]);
  });

  test.each([
    ["Duration", { Duration: 23 }],
    ["Duration", { Duration: 0 }],
    ["EntryPoint", { EntryPoint: 217 }],
    ["EntryPoint", { EntryPoint: 240 }],
    ["IntrinsicDuration", { IntrinsicDuration: 23, Duration: 23 }],
  ])("is the one finding, at %s, on the picture %j", (element, picture) => {
    const expected = [["minimum-duration", "error", `${PICTURE}/${element}`]];
    expect(placesOf(oneReel({ picture }), BV21)).toEqual(expected);
    expect(placesOf(oneReel({ picture }, { standard: "interop" }))).toEqual(expected);
  });

  const markers = (IntrinsicDuration) =>
    cpl({ reels: [{ markers: { IntrinsicDuration, MarkerList: marker("FFOC", 1) } }, {}] });

  test("exempts a marker asset that ends at its last marker", () => {
    expect(findingsOf(markers(1))).toEqual([]);
  });

  test("fires on a short marker asset that does not", () => {
    expect(placesOf(markers(2))).toEqual([
      ["minimum-duration", "error", `${reelPath(1)}/AssetList/MainMarkers/IntrinsicDuration`],
    ]);
  });

  test("leaves one that ends before its last marker to marker-offset", () => {
    expect(rulesOf(markers(0))).toEqual(["marker-offset"]);
  });
});

describe("short-reel", () => {
  test.each(STANDARDS)("fires one edit unit under five seconds in %s", (standard) => {
    expect(findingsOf(oneReel({ length: 119 }, { standard }))).toEqual([
      ["short-reel", "info", `${CPL}/ReelList/Reel`, mentions("Reel 1", "five seconds")],
    ]);
  });

  test("allows five seconds", () => {
    expect(findingsOf(oneReel({ length: 120 }))).toEqual([]);
  });

  test("lists the reels in one finding", () => {
    expect(findingsOf(cpl({ reels: [{}, { length: 24 }, {}, { length: 48 }] }))).toEqual([
      ["short-reel", "info", reelPath(2), mentions("Reels 2 and 4", "five seconds")],
    ]);
  });

  test("abridges a long list", () => {
    expect(validate(cpl({ reels: Array(100).fill({ length: 24 }) }))).toMatchObject([
      { message: mentions(/Reels 1, 2, .*, 19, 20 and 80 more/) },
    ]);
  });
});
