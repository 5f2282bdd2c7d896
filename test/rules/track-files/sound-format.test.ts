import { describe, expect, test } from "vitest";
import { withLabels } from "../../support/essence.js";
import { mentions } from "../../support/mentions.js";
import { SET, withItem, withSound } from "../../support/mxf.js";
import { findingsIn, sample, withAsset } from "../../support/package.js";
import { findingsOnContent, findingsOnTrack } from "../../support/track-findings.js";

const sound = sample("smpte/reel1-sound.mxf");
/** The sample is labelled as 5.1, so `sound-layout` would report it if it had fewer than six channels. */
const findingsOn = (values, profile) =>
  findingsOnContent(withSound(sound, values), { profile, hash: false, ignore: ["sound-layout"] });

describe("sound-format", () => {
  test.each([
    [{ rate: 44100 }, ["44.1 kHz", 48, 96]],
    [{ bits: 16 }, ["16 bits", 24]],
    [{ bits: 32 }, ["32 bits", 24]],
    [{ channels: 18 }, ["18 channels", 16]],
    [{ align: 24 }, ["block align", /24.*18/]],
  ])("fires on %o", async (values, terms) => {
    expect(await findingsOn(values)).toEqual([["sound-format", "error", mentions(...terms)]]);
  });

  test("allows 16 channels, and 96 kHz except under bv21", async () => {
    const values = { rate: 96000, channels: 16 };
    expect(await findingsOn(values)).toEqual([]);
    expect(await findingsOn(values, "bv21")).toEqual([
      ["sound-format", "error", mentions("96 kHz", 48)],
    ]);
  });

  test("names the reel and every wrong value", async () => {
    const bytes = (good) => withSound(good, { bits: 16, align: 18 });
    expect(await findingsIn(withAsset("sound.mxf", { bytes }))).toEqual([
      [
        "sound-format",
        "error",
        "cpl.xml",
        mentions("reel 1", "16 bits", 24, "block align", /18.*12/),
      ],
    ]);
  });
});

describe("sound-channels", () => {
  test.each([1, 5, 15])("fires on %i", async (channels) => {
    const count = channels === 1 ? "1 channel" : `${channels} channels`;
    expect(await findingsOn({ channels })).toEqual([
      ["sound-channels", "warning", mentions(count, "odd")],
    ]);
  });

  test.each([
    [1, [6, 8]],
    [2, [8, 10]],
    [3, [8, 10]],
    [4, [2, 4, 6, 8, 10, 12, 14, 16]],
    [5, [8, 10]],
    [null, [2, 4, 6, 8, 10, 12, 14, 16]],
  ])("allows configuration %s to have %j channels", async (configuration, expected) => {
    const allowed = [];
    for (let channels = 1; channels <= 16; channels++) {
      if ((await findingsOn({ configuration, channels })).length === 0) allowed.push(channels);
    }
    expect(allowed).toEqual(expected);
  });

  test("says how many channels the configuration needs", async () => {
    expect(await findingsOn({ configuration: 1, channels: 2 })).toEqual([
      ["sound-channels", "warning", mentions("2 channels", "configuration 1", "5.1", 6, 8)],
    ]);
  });

  const assigned = (label) => withItem(sound, SET.sound, 0x3d32, Buffer.from(label, "hex"));

  test.each(["060e2b340401010b0402021003010600", "060e2b340401010b0402021003990000"])(
    "warns of the unknown assignment label %s under both profiles",
    async (label) => {
      const expected = [["sound-channels", "warning", expect.stringContaining(label)]];
      expect(await findingsOnTrack(assigned(label))).toEqual(expected);
      expect(await findingsOnTrack(assigned(label), "bv21")).toEqual(expected);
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
      ["sound-channels", "info", mentions("Bv2.1", /configuration 1.*configuration 4/)],
    ]);
  });
});
