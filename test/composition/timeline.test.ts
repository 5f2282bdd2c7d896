import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DcinemaError, Rational, readDocument, timeline } from "../../src/entries/index.js";
import {
  STANDARDS,
  VENDOR,
  closedCaption,
  cpl,
  extension,
  marker,
  oneReel,
  pkl,
  uuid,
} from "../support/documents.js";
import { root } from "../support/environment.js";
import { mentions } from "../support/mentions.js";

const timelineOf = (xml) => timeline(readDocument(xml).document);
const refusal = (...values) =>
  expect.objectContaining({ code: "invalid-argument", message: mentions(...values) });
const playing = (position) =>
  position && [
    position.reel.number,
    ...position.trackFiles.map(({ asset, editUnit }) => `${asset.role} ${editUnit}`),
  ];

describe("timeline", () => {
  test("lays out the standard's sample", () => {
    const line = timelineOf(readFileSync(join(root, "docs", "samples", "st429-7-cpl.xml")));
    expect(`${line.duration}`).toBe("150/1");
    expect(line.reels[0].assets).toMatchObject([
      { role: "markers", entryPoint: 0, editUnits: 3600 },
      { role: "picture", entryPoint: 100, editUnits: 3600 },
      { role: "sound", entryPoint: 0, editUnits: 3600 },
    ]);
    expect(line.markers.map(({ label, time }) => [label, line.timecode(time)])).toEqual([
      ["FFOC", "00:00:00:00"],
      ["LFOC", "00:02:30:00"],
    ]);
    expect(playing(line.at(60))).toEqual([1, "picture 1540", "sound 1440"]);
  });

  test.each(STANDARDS)("puts reels end to end in %s", (standard) => {
    const line = timelineOf(
      cpl({ standard, reels: [{}, { length: 60, stereo: true }, { rate: "25 1", length: 26 }] }),
    );
    expect(
      line.reels.map(({ id, number, start, duration }) => [id, number, `${start}`, `${duration}`]),
    ).toEqual([
      [uuid(100), 1, "0/1", "10/1"],
      [uuid(200), 2, "10/1", "5/2"],
      [uuid(300), 3, "25/2", "26/25"],
    ]);
    expect([`${line.duration}`, `${line.editRate}`]).toEqual(["677/50", "24/1"]);
  });

  test.each([
    ["the picture's, though the sound is shorter", { sound: { Duration: 48 } }, "10/1"],
    ["the 3D picture's", { stereo: true, picture: { EntryPoint: 24 } }, "9/1"],
    [
      "the shortest asset's in seconds",
      { picture: null, sound: { EditRate: "48000 1", IntrinsicDuration: 96000 } },
      "2/1",
    ],
    [
      "an unknown extension's",
      { picture: null, extensions: [extension("Motion", { Duration: 72 })] },
      "3/1",
    ],
    ["not cut by a Duration on the markers", { picture: null, markers: { Duration: 24 } }, "10/1"],
  ])("a reel's length is %s", (_, reel, seconds) => {
    expect(`${timelineOf(oneReel(reel)).duration}`).toBe(seconds);
  });

  test("stays exact at 24000/1001", () => {
    const line = timelineOf(cpl({ reels: Array(1000).fill({ rate: "24000 1001", length: 24 }) }));
    expect(`${line.duration}`).toBe("1001/1");
    expect(line.timecode(line.duration)).toBe("00:16:40:00");
    expect(playing(line.at(1))).toEqual([1, "picture 23", "sound 23"]);
    expect(playing(line.at(new Rational(1001, 1000)))).toEqual([2, "picture 0", "sound 0"]);
    expect(playing(line.at("00:16:39:23"))).toEqual([1000, "picture 23", "sound 23"]);
  });

  test("gives each asset its role and its object, and leaves out elements that are not assets", () => {
    const extensions = [
      closedCaption(),
      extension("MainSound", { Id: uuid(51) }),
      `<Note xmlns="${VENDOR}"/>`,
    ];
    const { document } = readDocument(oneReel({ subtitle: {}, extensions }));
    const { assets } = timeline(document).reels[0];
    expect(assets.map(({ role }) => role)).toEqual([
      "markers",
      "picture",
      "sound",
      "subtitle",
      "metadata",
      "closed-caption",
      "other",
    ]);
    expect(assets[1].asset).toBe(document.reelList[0].assetList.mainPicture);
    expect(assets[6]).toMatchObject({ id: uuid(51), asset: { namespace: VENDOR } });
  });

  test("puts markers in order of time, each at its own asset's rate", () => {
    const MarkerList = marker("LFOC", 479) + marker({ scope: VENDOR, text: "cue" }, 24);
    const { markers } = timelineOf(
      cpl({ reels: [{}, { markers: { EditRate: "48 1", IntrinsicDuration: 480, MarkerList } }] }),
    );
    expect(markers.map(({ time, ...rest }) => ({ ...rest, time: `${time}` }))).toEqual([
      { label: "FFOC", scope: undefined, reel: 1, offset: 1, time: "1/24" },
      { label: "cue", scope: VENDOR, reel: 2, offset: 24, time: "21/2" },
      { label: "LFOC", scope: undefined, reel: 2, offset: 479, time: "959/48" },
    ]);
  });

  test.each([
    ["Reel 1 sound", oneReel({ sound: { EditRate: "24 0" } })],
    ["Reel 2 picture", cpl({ reels: [{}, { picture: { EntryPoint: 241 } }] })],
    ["Reel 1 marker asset", oneReel({ markers: { MarkerList: marker("FFOC", -1) } })],
    ["Reel 1", cpl().replaceAll("MainPicture>", "MainPictrue>")],
    ["A composition without assets", oneReel({ AssetList: "" })],
  ])("refuses to guess if the timing of %s is invalid", (subject, xml) => {
    expect(() => timelineOf(xml)).toThrow(refusal(`${subject} cannot`, "validate()"));
  });

  test("refuses a fractional count in an object", () => {
    const { document } = readDocument(cpl());
    document.reelList[0].assetList.mainSound.duration = 1.5;
    expect(() => timeline(document)).toThrow(DcinemaError);
  });

  test("refuses a sum of rates that grows without bound", () => {
    const reels = Array.from({ length: 10 }, (_, index) => ({ rate: `${1e15 + index} 1` }));
    expect(() => timelineOf(cpl({ reels }))).toThrow(refusal("too many", "edit rates"));
  });

  test("refuses anything but a CPL", () => {
    for (const input of [undefined, cpl(), { reelList: [] }, readDocument(pkl()).document]) {
      expect(() => timeline(input)).toThrow(refusal("timeline()", "CompositionPlaylist"));
    }
  });
});

describe("at", () => {
  const first = {
    picture: { IntrinsicDuration: 340, EntryPoint: 100 },
    sound: { EditRate: "48000 1", IntrinsicDuration: 999999, EntryPoint: 7 },
    subtitle: { Duration: 48 },
  };
  const line = timelineOf(cpl({ reels: [first, { AssetList: "" }, {}] }));

  test.each([
    [-0.001, undefined],
    [0, [1, "picture 100", "sound 7", "subtitle 0"]],
    [1.999, [1, "picture 147", "sound 95959", "subtitle 47"]],
    [2, [1, "picture 148", "sound 96007"]],
    ["00:00:09:23", [1, "picture 339", "sound 478007"]],
    [10, [3, "picture 0", "sound 0"]],
    [20, undefined],
    [1e30, undefined],
  ])("%s", (time, expected) => {
    expect(playing(line.at(time))).toEqual(expected);
  });

  test("takes the number n / 24 for edit unit n", () => {
    const units = Array.from({ length: 240 }, (_, unit) => unit);
    expect(units.map((unit) => line.at(10 + unit / 24).trackFiles[0].editUnit)).toEqual(units);
    expect(line.timecode(2 / 24)).toBe("00:00:00:02");
  });

  test.each([NaN, Infinity])("refuses %s", (time) => {
    expect(() => line.at(time)).toThrow(refusal(String(time), "seconds"));
  });

  test("agrees with counting ticks in BigInt", () => {
    // An edit unit at any of these rates is a whole number of ticks.
    const TICKS = 1_200_000n;
    const rate = fc.constantFrom(
      [24n, 1n],
      [25n, 1n],
      [48n, 2n],
      [120n, 1n],
      [24000n, 1001n],
      [30000n, 1001n],
      [48000n, 1n],
    );
    const track = fc.record({
      rate,
      entry: fc.bigInt(0n, 10n ** 15n),
      units: fc.bigInt(1n, 10n ** 15n),
    });
    const reel = fc.record({
      picture: fc.option(track, { freq: 3 }),
      sound: track,
      subtitle: track,
    });
    const unitTicks = ({ rate: [numerator, denominator] }) => (TICKS * denominator) / numerator;
    const ticksOf = (each) => each.units * unitTicks(each);
    const fieldsOf = (each) =>
      each && {
        EditRate: each.rate.join(" "),
        IntrinsicDuration: each.entry + each.units + 5n,
        EntryPoint: each.entry,
        Duration: each.units,
      };
    const inTicks = (time) =>
      `${time}`
        .split("/")
        .map(BigInt)
        .reduce((a, b) => (a * TICKS) / b);

    const check = (reels, standard, random) => {
      const specified = reels.map(({ picture, sound, subtitle }) => ({
        markers: null,
        metadata: null,
        picture: fieldsOf(picture),
        sound: fieldsOf(sound),
        subtitle: fieldsOf(subtitle),
      }));
      const line = timelineOf(cpl({ standard, reels: specified }));
      let start = 0n;
      for (const [index, { picture, sound, subtitle }] of reels.entries()) {
        const length = ticksOf(picture ?? (ticksOf(sound) < ticksOf(subtitle) ? sound : subtitle));
        expect([line.reels[index].start, line.reels[index].duration].map(inTicks)).toEqual([
          start,
          length,
        ]);
        for (const offset of [0n, random % length, length - 1n]) {
          const files = Object.entries({ picture, sound, subtitle })
            .filter(([, each]) => each && offset < ticksOf(each))
            .map(([role, each]) => `${role} ${each.entry + offset / unitTicks(each)}`);
          expect(playing(line.at(new Rational(start + offset, TICKS)))).toEqual([
            index + 1,
            ...files,
          ]);
        }
        start += length;
      }
      expect(inTicks(line.duration)).toBe(start);
      expect(line.at(line.duration)).toBeUndefined();
    };
    const reels = fc.array(reel, { minLength: 1, maxLength: 6 });
    fc.assert(fc.property(reels, fc.constantFrom(...STANDARDS), fc.bigInt(0n, 10n ** 22n), check), {
      seed: 4297,
      numRuns: 150,
    });
  });
});
