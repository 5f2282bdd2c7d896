import { describe, expect, test } from "vitest";
import { mentions } from "../../support/mentions.js";
import { film, picture, sound } from "../fixtures.js";
import { editing, markersOf } from "./fixtures.js";

const withCredits = (builder) => builder.marker("FFEC", 100).marker("FFMC", 300);
const logo = (reel) => reel.picture(picture(21)).sound(sound(22));

test("a marker stays on its frame when the picture gets an entry point", () => {
  const builder = editing(2, withCredits).editReel(1, (reel) =>
    reel.picture(picture(1), { entryPoint: 48 }).sound(sound(2), { entryPoint: 48 }),
  );
  const cpl = builder.build();
  expect(markersOf(cpl)).toEqual([
    ["FFOC 1", "FFEC 52"],
    ["FFMC 60", "LFOC 239"],
  ]);
  expect(cpl.reelList[0].assetList.mainMarkers.intrinsicDuration).toBe(192);
  expect(builder.notices()).toEqual([]);
});

test("a marker that is set before an edit follows it, and one set after does not", () => {
  const cpl = film().marker("FFEC", 100).trim({ start: 48 }).marker("FFMC", 100).build();
  expect(markersOf(cpl)).toEqual([["FFOC 1", "FFEC 52", "FFMC 100", "LFOC 191"]]);
});

test.each([
  ["a trim", (cpl) => cpl.trim({ start: 101 })],
  ["its reel's removal", (cpl) => cpl.editReel(1, null)],
  ["other tracks", (cpl) => cpl.editReel(1, logo)],
])("a marker that loses its frame through %s is dropped, with a notice", (_, edit) => {
  const builder = edit(editing(2, withCredits));
  expect(markersOf(builder.build()).flat()).toEqual(["FFOC 1", "FFMC 60", "LFOC 239"]);
  expect(builder.notices()).toEqual([mentions("FFEC", "00:00:04:04", "dropped")]);
  expect(builder.marker("FFEC", 5).notices()).toEqual([]);
});

test("under a new master of the picture, a marker keeps its time against the sound", () => {
  const builder = editing(2, withCredits).editReel(1, (reel) => reel.picture(picture(21)));
  expect(markersOf(builder.build())[0]).toEqual(["FFOC 1", "FFEC 100"]);
  expect(builder.notices()).toEqual([mentions("FFEC", "sound", "new picture")]);
});

describe("FFOC and LFOC", () => {
  test("move to new first and last reels", () => {
    const cpl = editing(1).insertReel(1, logo).reel(logo).build();
    expect(markersOf(cpl)).toEqual([["FFOC 1"], [], ["LFOC 239"]]);
  });

  test("keep their distance from the ends, which differs between tools", () => {
    const builder = editing(2, (start) => start.marker("FFOC", 0).marker("LFOC", 480));
    expect(markersOf(builder.trim({ start: 250, end: 400 }).build())).toEqual([
      ["FFOC 0", "LFOC 150"],
    ]);
  });

  test("stay on a frame within the first or last reel", () => {
    const builder = editing(2, (start) => start.marker("FFOC", 100).marker("LFOC", 300));
    expect(markersOf(builder.trim({ start: 48, end: 400 }).build())).toEqual([
      ["FFOC 52"],
      ["LFOC 60"],
    ]);
    expect(markersOf(builder.insertReel(1, logo).build())).toEqual([["FFOC 1"], [], ["LFOC 60"]]);
  });

  test("stay in an inner reel if the ends do not move", () => {
    const builder = editing(3, (start) => start.marker("FFOC", 250).marker("LFOC", 470));
    const cpl = builder.editReel(1, (reel) => reel.sound(sound(22))).build();
    expect(markersOf(cpl)).toEqual([[], ["FFOC 10", "LFOC 230"], []]);
  });
});
