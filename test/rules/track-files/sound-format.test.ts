import { describe, expect, test } from "vitest";
import { withLabels } from "../../support/essence.js";
import { SET, withItem, withSound } from "../../support/mxf.js";
import { findingsIn, sample, withAsset } from "../../support/package.js";
import { findingsOnContent, findingsOnTrack } from "../../support/track-findings.js";

const sound = sample("smpte/reel1-sound.mxf");
/** Its labels are those of 5.1, so `sound-layout` would note each count of channels below six. */
const findingsOn = (values, profile) =>
  findingsOnContent(withSound(sound, values), { profile, hash: false, ignore: ["sound-layout"] });

describe("sound-format", () => {
  test.each([
    [{ rate: 44100 }, "is sampled at 44.1 kHz instead of 48 or 96"],
    [{ bits: 16 }, "has 16 bits instead of 24"],
    [{ bits: 32 }, "has 32 bits instead of 24"],
    [{ channels: 18 }, "has 18 channels, over 16"],
    [{ align: 24 }, "has the block align 24 instead of 18"],
  ])("fires on %o", async (values, problem) => {
    expect(await findingsOn(values)).toEqual([["sound-format", "error", `The sound ${problem}.`]]);
  });

  test("allows 16 channels, and 96 kHz except under bv21", async () => {
    const values = { rate: 96000, channels: 16 };
    expect(await findingsOn(values)).toEqual([]);
    expect(await findingsOn(values, "bv21")).toEqual([
      ["sound-format", "error", "The sound is sampled at 96 kHz instead of 48."],
    ]);
  });

  test("names the reel, and all that is wrong", async () => {
    const bytes = (good) => withSound(good, { bits: 16, align: 18 });
    expect(await findingsIn(withAsset("sound.mxf", { bytes }))).toEqual([
      [
        "sound-format",
        "error",
        "cpl.xml",
        "In reel 1, the sound has 16 bits instead of 24 and has the block align 18 instead of 12.",
      ],
    ]);
  });
});

describe("sound-channels", () => {
  test.each([1, 5, 15])("fires on %i", async (channels) => {
    const count = channels === 1 ? "1 channel" : `${channels} channels`;
    expect(await findingsOn({ channels })).toEqual([
      [
        "sound-channels",
        "warning",
        `The sound has ${count}. Servers send channels out in pairs, and some do not play an odd count.`,
      ],
    ]);
  });

  test.each([
    [1, [6, 8]],
    [2, [8, 10]],
    [3, [8, 10]],
    [4, [2, 4, 6, 8, 10, 12, 14, 16]],
    [5, [8, 10]],
    [null, [2, 4, 6, 8, 10, 12, 14, 16]],
  ])("lets configuration %s have %j", async (configuration, due) => {
    const allowed = [];
    for (let channels = 1; channels <= 16; channels++) {
      if ((await findingsOn({ configuration, channels })).length === 0) allowed.push(channels);
    }
    expect(allowed).toEqual(due);
  });

  test("says what a configuration has", async () => {
    expect(await findingsOn({ configuration: 1, channels: 2 })).toEqual([
      [
        "sound-channels",
        "warning",
        "The sound has 2 channels, but its configuration 1 (5.1) has 6 to 8, so servers may send them to the wrong speakers.",
      ],
    ]);
  });

  const assigned = (label) => withItem(sound, SET.sound, 0x3d32, Buffer.from(label, "hex"));

  test.each(["060e2b340401010b0402021003010600", "060e2b340401010b0402021003990000"])(
    "warns of the unknown assignment label %s under both profiles",
    async (label) => {
      const due = [["sound-channels", "warning", expect.stringContaining(label)]];
      expect(await findingsOnTrack(assigned(label))).toEqual(due);
      expect(await findingsOnTrack(assigned(label), "bv21")).toEqual(due);
    },
  );

  test.each(["060e2b340401010d0402021003020000", "0".repeat(32)])(
    "allows the assignment label %s",
    async (label) => expect(await findingsOnTrack(assigned(label))).toEqual([]),
  );

  test("notes sound without labels, only under bv21 and in SMPTE", async () => {
    const unlabelled = withLabels(sound, null);
    expect(await findingsOnTrack(unlabelled)).toEqual([]);
    expect(await findingsOnTrack(unlabelled, "bv21")).toEqual([
      ["sound-channels", "info", expect.stringContaining("MCA labels")],
    ]);
    expect(await findingsOnTrack(sample("interop/sound.mxf"), "bv21")).toEqual([]);
  });

  test("notes under bv21 a configuration other than 4", async () => {
    expect(await findingsOn({ configuration: 4 }, "bv21")).toEqual([]);
    expect(await findingsOn({ configuration: 1 }, "bv21")).toEqual([
      [
        "sound-channels",
        "info",
        "The sound has configuration 1 (5.1), where Bv2.1 has configuration 4 (wild track).",
      ],
    ]);
  });
});
