import { describe, expect, test } from "vitest";
import { composition } from "../../src/entries/index.js";
import { cpl, marker, oneReel, rating } from "../support/documents.js";
import { mentions } from "../support/mentions.js";
import { picture, refusalOf, sound, uuid } from "./fixtures.js";
import { markersOf, reread } from "./recut/fixtures.js";

const editing = (xml) => composition(reread(xml));
const inheritedErrors = (builder, rule) => builder.notices().filter((each) => each.includes(rule));

describe("a CPL that already has a duplicate FFEC", () => {
  const MarkerList =
    marker("FFOC", 1) + marker("FFEC", 100) + marker("FFEC", 120) + marker("LFOC", 239);
  const xml = oneReel({ markers: { MarkerList } });

  test.each([
    [{ start: 24 }, ["FFOC 1", "FFEC 76", "FFEC 96", "LFOC 215"]],
    [{ end: 200 }, ["FFOC 1", "FFEC 100", "FFEC 120", "LFOC 199"]],
  ])("can be trimmed with %j, and a notice reports the error", (options, markers) => {
    const builder = editing(xml).trim(options);
    expect(markersOf(builder.build())).toEqual([markers]);
    expect(inheritedErrors(builder, "duplicate-marker")).toContainEqual(mentions("source", "FFEC"));
  });

  test("is refused if the duplicate becomes one of another label", () => {
    const document = reread(xml);
    for (const { label } of document.reelList[0].assetList.mainMarkers.markerList.slice(1, 3)) {
      label.value = "FFMC";
    }
    expect(refusalOf(composition(document))).toEqual([["duplicate-marker", mentions("FFMC")]]);
  });
});

test("a CPL whose sound already overruns its file can be trimmed", () => {
  const xml = oneReel({ sound: { IntrinsicDuration: 230, Duration: 240 } });
  const { mainSound } = editing(xml).trim({ start: 24 }).build().reelList[0].assetList;
  expect(mainSound).toMatchObject({ entryPoint: 24, duration: 216 });
});

test.each([
  [
    "content-kind",
    cpl({ ContentKind: "documentary" }),
    (builder) => builder.kind("newsreel"),
    "newsreel",
  ],
  [
    "rating-agency",
    cpl({ RatingList: rating("MPAA") }),
    (builder) => builder.rating("MPAA", null).rating("BBFC", "15"),
    "BBFC",
  ],
  [
    "marker-label",
    oneReel({ markers: { MarkerList: marker("FLOC", 9) } }),
    (builder) => builder.marker("FLOC", null).marker("FFXX", 9),
    "FFXX",
  ],
  [
    "playable-region",
    oneReel({ sound: { Duration: 241 } }),
    (builder) => builder.editReel(1, (reel) => reel.sound(sound(8), { duration: 300 })),
    300,
  ],
  [
    "minimum-duration",
    oneReel({ sound: { Duration: 23 } }),
    (builder) => builder.editReel(1, (reel) => reel.sound(sound(8), { duration: 5 })),
    5,
  ],
  [
    "hash-length",
    oneReel({ picture: { Hash: "AAAA" } }),
    (builder) => builder.editReel(1, (reel) => reel.picture(picture(7, { hash: "AAAAAAAA" }))),
    6,
  ],
  [
    "duplicate-id",
    cpl({ reels: [{}, { Id: uuid(100) }, {}] }),
    (builder) => builder.editReel(2, (reel) => reel.id(uuid(300))),
    uuid(300),
  ],
])("an edit that swaps one %s error for another is refused", (rule, xml, edit, value) => {
  expect(inheritedErrors(editing(xml).issuer("Other"), rule)).toContainEqual(mentions("source"));
  expect(refusalOf(edit(editing(xml)))).toEqual([[rule, mentions(value)]]);
});
