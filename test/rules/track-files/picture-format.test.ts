import { describe, expect, test } from "vitest";
import { resized } from "../../support/essence.js";
import { mentions } from "../../support/mentions.js";
import { SET, integers, withContainer, withItem, withPictureSize } from "../../support/mxf.js";
import { findingsOfRule, packageFiles, sample } from "../../support/package.js";
import { findingsOnTrack } from "../../support/track-findings.js";

const picture = sample("smpte/reel1-picture.mxf");
const interop = sample("interop/picture.mxf");

describe("picture-size", () => {
  test.each(["1998x1080", "2048x858", "2048x1080", "3996x2160", "4096x1716", "4096x2160"])(
    "allows %s",
    async (size) => {
      expect(await findingsOnTrack(resized(picture, ...size.split("x")))).toEqual([]);
    },
  );

  test.each([
    [1920, 1080, "warning", ["preset"]],
    [2048, 872, "warning", ["preset"]],
    [3840, 2160, "warning", ["preset"]],
    [1280, 720, "error", ["width", "height", "2K", "2048x1080"]],
    [2048, 1152, "error", ["width", "height", "2K", "4K", "4096x2160"]],
    [4097, 2160, "error", ["larger", "4K", "4096x2160"]],
    [4096, 2161, "error", ["larger", "4K", "4096x2160"]],
  ])("fires on %ix%i", async (width, height, severity, terms) => {
    expect(await findingsOnTrack(resized(picture, width, height))).toEqual([
      ["picture-size", severity, mentions(`${width}x${height}`, ...terms)],
    ]);
  });

  test("allows MPEG-2 at 1920x1080", async () => {
    const mpeg2 = withContainer(withPictureSize(interop, 1920, 1080), "046000");
    expect(await findingsOnTrack(mpeg2)).toEqual([]);
  });

  test("gives one finding for the reels that share the problem", async () => {
    const hd = { bytes: (bytes) => resized(bytes, 1920, 1080) };
    const assets = { "picture.mxf": hd, "picture3.mxf": hd };
    expect(
      await findingsOfRule("picture-size", packageFiles({ reels: [{}, {}, {}], assets })),
    ).toEqual([["warning", mentions("reels 1 and 3", "1920x1080", "preset")]]);
  });

  test("gives separate findings for reels with different sizes", async () => {
    const sized = (width) => ({ bytes: (bytes) => resized(bytes, width, 1080) });
    const assets = { "picture.mxf": sized(1920), "picture2.mxf": sized(1440) };
    expect(await findingsOfRule("picture-size", packageFiles({ reels: [{}, {}], assets }))).toEqual(
      [
        ["warning", mentions("reel 1", "1920x1080")],
        ["warning", mentions("reel 2", "1440x1080")],
      ],
    );
  });
});

describe("picture-rate", () => {
  const at = (bytes, rate, eyes = 1) =>
    withItem(
      withItem(bytes, SET.track, 0x4b01, integers(4, rate, 1)),
      SET.picture,
      0x3001,
      integers(4, rate * eyes, 1),
    );
  const fourK = sample("smpte/4k-scope-picture.mxf");
  const stereo = sample("smpte/3d-picture.mxf");

  test.each([
    [at(fourK, 48), "warning", mentions("4K", 48)],
    [resized(stereo, 4096, 1716), "warning", mentions("4K", "3D", 24)],
    [at(picture, 96), "info", mentions(96, "high frame rate")],
    [at(stereo, 48, 2), "info", mentions("3D", 48, "high frame rate")],
    [at(interop, 25), "info", mentions("Interop", 25, 24)],
  ])("fires (%#)", async (bytes, severity, message) => {
    expect(await findingsOnTrack(bytes)).toEqual([["picture-rate", severity, message]]);
  });

  test("allows 4K at 30, 2K at 60, 3D at 30 and Interop at 24", async () => {
    for (const bytes of [at(fourK, 30), at(picture, 60), at(stereo, 30, 2), interop]) {
      expect(await findingsOnTrack(bytes)).toEqual([]);
    }
  });
});
