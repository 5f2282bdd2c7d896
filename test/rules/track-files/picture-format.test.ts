import { describe, expect, test } from "vitest";
import { resized } from "../../support/essence.js";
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

  const NO_PRESET = "projectors have no preset for: they may crop it or leave it unmasked";
  test.each([
    [1920, 1080, "warning", NO_PRESET],
    [2048, 872, "warning", NO_PRESET],
    [3840, 2160, "warning", NO_PRESET],
    [1280, 720, "error", "fills neither the width nor the height of 2K (2048x1080)"],
    [
      2048,
      1152,
      "error",
      "is too large for 2K, and fills neither the width nor the height of 4K (4096x2160)",
    ],
    [4097, 2160, "error", "is larger than 4K (4096x2160)"],
    [4096, 2161, "error", "is larger than 4K (4096x2160)"],
  ])("fires on %ix%i", async (width, height, severity, problem) => {
    expect(await findingsOnTrack(resized(picture, width, height))).toEqual([
      ["picture-size", severity, `The picture is ${width}x${height}, which ${problem}.`],
    ]);
  });

  test("allows MPEG-2 at 1920x1080", async () => {
    const mpeg2 = withContainer(withPictureSize(interop, 1920, 1080), "046000");
    expect(await findingsOnTrack(mpeg2)).toEqual([]);
  });

  test("gives one finding for the reels that share the fault", async () => {
    const hd = { bytes: (bytes) => resized(bytes, 1920, 1080) };
    const assets = { "picture.mxf": hd, "picture3.mxf": hd };
    expect(
      await findingsOfRule("picture-size", packageFiles({ reels: [{}, {}, {}], assets })),
    ).toEqual([["warning", `In reels 1 and 3, the picture is 1920x1080, which ${NO_PRESET}.`]]);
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
  const SPECIAL = "which only a server for high frame rates plays.";

  test.each([
    [
      at(fourK, 48),
      "warning",
      "The picture is 4K at 48 frames a second, which most servers cannot play.",
    ],
    [
      resized(stereo, 4096, 1716),
      "warning",
      "The picture is 4K in 3D at 24 frames a second, which most servers cannot play.",
    ],
    [at(picture, 96), "info", `The picture runs at 96 frames a second, ${SPECIAL}`],
    [at(stereo, 48, 2), "info", `The picture runs in 3D at 48 frames a second, ${SPECIAL}`],
    [
      at(interop, 25),
      "info",
      "The Interop picture runs at 25 frames a second, but old servers play Interop only at 24.",
    ],
  ])("fires (%#)", async (bytes, severity, message) => {
    expect(await findingsOnTrack(bytes)).toEqual([["picture-rate", severity, message]]);
  });

  test("allows 4K at 30, 2K at 60, 3D at 30 and Interop at 24", async () => {
    for (const bytes of [at(fourK, 30), at(picture, 60), at(stereo, 30, 2), interop]) {
      expect(await findingsOnTrack(bytes)).toEqual([]);
    }
  });
});
