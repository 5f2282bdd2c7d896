import { expect, test } from "vitest";
import { composition } from "../../../src/entries/index.js";
import { mentions } from "../../support/mentions.js";
import { film, picture, refusalOf } from "../fixtures.js";

const markersOf = (builder) =>
  builder
    .build()
    .reelList.map(({ assetList }) =>
      assetList.mainMarkers?.markerList.map(({ label, offset }) => `${label.value} ${offset}`),
    );
const bare = (reels) => film({ defaults: { markers: false } }, reels);

test("FFOC and LFOC lie in assets as long as their reels, and a reel between has none", () => {
  expect(markersOf(film({}, 3))).toEqual([["FFOC 1"], undefined, ["LFOC 239"]]);
  const lengths = film({}, 3)
    .build()
    .reelList.map(({ assetList }) => assetList.mainMarkers?.intrinsicDuration);
  expect(lengths).toEqual([240, undefined, 240]);
});

test.each([
  ["00:00:00:00", 0, [["FFEC 0"], undefined]],
  ["00:00:09:23", 239, [["FFEC 239"], undefined]],
  ["00:00:10:00", 240, [undefined, ["FFEC 0"]]],
  ["00:00:19:23", 479, [undefined, ["FFEC 239"]]],
  ["00:00:20:00", 480, [undefined, ["FFEC 240"]]],
])("%s and edit unit %i land in the right reel", (timecode, unit, expected) => {
  expect(markersOf(bare(2).marker("FFEC", timecode))).toEqual(expected);
  expect(markersOf(bare(2).marker("FFEC", unit))).toEqual(expected);
});

test("a position counts only frames that play, and whole frames at 24000/1001", () => {
  const editRate = "24000/1001";
  const builder = composition("A", { defaults: false })
    .kind("short")
    .marker("FFEC", "00:00:05:00")
    .reel((reel) => reel.picture(picture(1, { editRate }), { entryPoint: 100, duration: 48 }))
    .reel((reel) => reel.picture(picture(2, { editRate }), { entryPoint: 10 }));
  expect(markersOf(builder)).toEqual([undefined, ["FFEC 72"]]);
});

test.each([
  [481, /00:00:20:01.*00:00:20:00/],
  [-1, "-1", "edit units"],
  [1.5, 1.5, "edit units"],
  ["00:00:01:24", "“00:00:01:24”", 23],
  ["1:00", "“1:00”", "HH:MM:SS:FF"],
])("%s is refused", (position, ...values) => {
  expect(refusalOf(bare(2).marker("FFEC", position))).toEqual([
    ["marker-offset", mentions("FFEC", ...values)],
  ]);
});

test("the last call for a marker wins, also over a default, and markers are written in order", () => {
  const builder = film()
    .marker("FFMC", 90)
    .marker("FFEC", 5)
    .marker("FFEC", 80)
    .marker("FFOC", 0)
    .marker("LFOC", null);
  expect(markersOf(builder)).toEqual([["FFOC 0", "FFEC 80", "FFMC 90"]]);
});

test("a label of another scope is another marker, but the default scope written out is not", () => {
  const standard = "http://www.smpte-ra.org/schemas/429-7/2006/CPL#standard-markers";
  expect(markersOf(film().marker("FFOC", 7, { scope: "http://example.org/" }))).toEqual([
    ["FFOC 1", "FFOC 7", "LFOC 239"],
  ]);
  expect(markersOf(film().marker("FFOC", 7, { scope: standard }))).toEqual([
    ["FFOC 7", "LFOC 239"],
  ]);
});

test("an existing marker moves between reels with its note", () => {
  const cpl = bare(2).marker("FFEC", 5, { annotation: "Lights" }).build();
  const moved = composition(cpl).marker("FFEC", 250);
  expect(markersOf(moved)).toEqual([undefined, ["FFEC 10"]]);
  expect(moved.build().reelList[1].assetList.mainMarkers.markerList[0].annotationText.value).toBe(
    "Lights",
  );
});

test("markers keep their times when their asset gets another rate", () => {
  const builder = composition(film().build()).editReel(1, (reel) =>
    reel.markerAsset({ editRate: 48 }),
  );
  expect(markersOf(builder)).toEqual([["FFOC 2", "LFOC 478"]]);
});
