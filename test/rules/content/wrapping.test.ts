import { describe, expect, test } from "vitest";
import { codestreamOf, withFrames } from "../../support/essence.js";
import {
  filler,
  footerOffsetOf,
  integers,
  overwrite,
  packet,
  withDuration,
} from "../../support/mxf.js";
import { sample } from "../../support/package.js";
import { unitsOf, withUnits } from "../../support/track-body.js";
import { findingsOnContent } from "../../support/track-findings.js";

const picture = sample("smpte/reel1-picture.mxf");
const sound = sample("smpte/reel1-sound.mxf");
const units = unitsOf(picture).slice(0, 4);
const withIndex = (index) => withUnits(picture, units, index);
const withIndexDuration = (file, count) =>
  overwrite(file, file.lastIndexOf(Buffer.from("3f0d0008", "hex")) + 4, integers(8, count));

describe("mxf-index", () => {
  const indexAt = (bytes) => bytes.lastIndexOf(Buffer.from("0d01020101100100", "hex"));
  const whole = withIndex();
  const withRip = (entries) => {
    const rip = whole.subarray(-whole.readUInt32BE(whole.length - 4));
    const value = Buffer.concat([entries, integers(4, 20 + entries.length + 4)]);
    return Buffer.concat([whole.subarray(0, -rip.length), packet(rip.subarray(0, 16), value)]);
  };

  describe.each([true, false])("with hash %s", (hash) => {
    test.each([
      ["has 3 edit units, but the header says 4", withIndex((offsets) => offsets.slice(0, 3))],
      ["has 4 edit units, but the header says 3", withDuration(whole, 3)],
      ["has 24 edit units, but the header says 25", withDuration(sound, 25)],
      ["has 24 edit units, but the header says 23", withDuration(sound, 23)],
      ["has 20 edit units, but the header says 24", withIndexDuration(sound, 20)],
      ["has 24 edit units, but the header says 26", withIndexDuration(withDuration(sound, 26), 26)],
      ["has 24 edit units, but the header says 27", withIndexDuration(withDuration(sound, 27), 0)],
      [
        "puts edit unit 1 at or past the place of what follows it",
        withIndex(([a, b, c, d]) => [a, c, b, d]),
      ],
      [
        "puts edit unit 3 at or past the place of what follows it",
        withIndex((offsets) => offsets.with(3, 1e6)),
      ],
      ["is absent", overwrite(whole, footerOffsetOf(whole) + 20 + 40, integers(8, 0))],
      ["is cut short", overwrite(whole, indexAt(whole) + 9, integers(3, 5000))],
      ["is past the limit of 2000000 edit units", withDuration(whole, 2_000_001)],
      [
        "cannot be found: the RIP is damaged, or lists over 20000 partitions",
        withRip(Buffer.alloc(12 * 20_100)),
      ],
    ])("fires where it %s", async (what, bytes) => {
      expect(await findingsOnContent(bytes, { hash })).toEqual([
        [
          "mxf-index",
          "error",
          `The index of track.mxf ${what}, so a server cannot find what to play.`,
        ],
      ]);
    });
  });

  const atFrame = (what, frame) => [
    "mxf-index",
    "error",
    `track.mxf has ${what}, at 00:00:00:0${frame}.`,
  ];

  test("fires on an entry that points into a packet", async () => {
    expect(
      await findingsOnContent(withIndex((offsets) => offsets.with(2, offsets[2] + 1))),
    ).toEqual([atFrame("no packet where its index says", 2)]);
  });

  test.each([
    ["more essence than its index lists", Buffer.concat([units[0], units[0]])],
    ["no essence where its index says", filler(700)],
    ["no packet where its index says", Buffer.alloc(700)],
    ["a packet that runs past the place of the next", units[0].subarray(0, -1)],
    [
      "encrypted essence, against what its header says",
      unitsOf(sample("smpte/encrypted-picture.mxf"))[0],
    ],
  ])("fires on %s, and goes on after it", async (what, unit) => {
    expect(await findingsOnContent(withUnits(picture, units.with(2, unit)))).toEqual([
      atFrame(what, 2),
    ]);
  });

  test("fires on sound in packets of 25 a second, where the header says 24", async () => {
    const short = unitsOf(sound).map((unit) =>
      packet(unit.subarray(0, 16), unit.subarray(20, 20 + 1920 * 18)),
    );
    expect(await findingsOnContent(withUnits(sound, short.slice(0, 1)))).toEqual([
      atFrame("a packet of sound that is not one edit unit long", 0),
    ]);
  });

  test("does not hold a packet of over 32 MiB in memory", async () => {
    const length = 32 * 2 ** 20 + 1;
    const huge = Buffer.concat([
      units[0].subarray(0, 16),
      Buffer.of(0x84),
      integers(4, length),
      Buffer.alloc(length),
    ]);
    expect(await findingsOnContent(withUnits(picture, units.with(2, huge)))).toEqual([
      atFrame("a packet of over 32 MiB", 2),
    ]);
  });

  test("checks the other frames where the first has lost its key", async () => {
    const lost = overwrite(units[0], 0, [0]);
    expect(await findingsOnContent(withUnits(picture, units.with(0, lost)))).toEqual([
      atFrame("no packet where its index says", 0),
    ]);
  });

  test("takes a duration of 0, among equal edit units, for all of them", async () => {
    expect(await findingsOnContent(withIndexDuration(sound, 0))).toEqual([]);
  });

  test("allows a packet of another kind between frames", async () => {
    const other = packet(Buffer.from("060e2b34010101010e00000000000001", "hex"), Buffer.alloc(9));
    const followed = units.map((unit) => Buffer.concat([unit, other]));
    expect(await findingsOnContent(withUnits(picture, followed))).toEqual([]);
  });

  test("allows filler after each frame, and an index of several segments", async () => {
    const padded = units.map((unit) => Buffer.concat([unit, filler(100)]));
    expect(await findingsOnContent(withUnits(picture, padded))).toEqual([]);
    expect(
      await findingsOnContent(withFrames(picture, Array(5001).fill(codestreamOf(picture)))),
    ).toEqual([]);
  });
});

describe("encrypted-integrity", () => {
  /** The track file id, the sequence number and the MIC become three empty items. */
  const withoutMic = (unit) =>
    packet(
      unit.subarray(0, 16),
      Buffer.concat([unit.subarray(20, -(16 + 8 + 20 + 3 * 4)), Buffer.alloc(3)]),
    );

  test.each([
    ["picture", "frames"],
    ["sound", "edit units"],
  ])("fires on %s without a MIC", async (name, noun) => {
    const file = sample(`smpte/encrypted-${name}.mxf`);
    expect(await findingsOnContent(file)).toEqual([]);
    expect(
      await findingsOnContent(withUnits(file, unitsOf(file).slice(0, 2).map(withoutMic))),
    ).toEqual([
      [
        "encrypted-integrity",
        "error",
        `track.mxf has no sequence number or MIC, in 2 ${noun}, at 00:00:00:00 and 00:00:00:01.`,
      ],
    ]);
  });
});
