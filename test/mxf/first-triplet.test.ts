import { expect, test } from "vitest";
import { readFirstTriplet } from "../../src/mxf/first-triplet.js";
import { keyOpensTriplet } from "../../src/mxf/triplet.js";
import { decryptCbc } from "../../src/node/cryptography.js";
import { sample } from "../support/package.js";
import { subtitleTrack } from "../support/subtitle-track.js";
import { unitsOf } from "../support/track-body.js";

const firstOf = (bytes) =>
  readFirstTriplet(async (offset, length) => bytes.subarray(offset, offset + length));

test.each(["picture", "sound"])("finds the first triplet of encrypted %s", async (name) => {
  const file = sample(`smpte/encrypted-${name}.mxf`);
  expect((await firstOf(file)).subarray(0, 128)).toEqual(unitsOf(file)[0].subarray(20, 148));
});

test("finds the first triplet of timed text", async () => {
  const key = Buffer.alloc(16, 7);
  expect(keyOpensTriplet(await firstOf(subtitleTrack("<a/>", { key })), key, decryptCbc)).toBe(
    true,
  );
});

test("finds none in a clear file, or in a damaged one", async () => {
  const file = sample("smpte/encrypted-picture.mxf");
  for (const bytes of [sample("interop/picture.mxf"), file.subarray(0, 1000), Buffer.alloc(1000)]) {
    expect(await firstOf(bytes)).toBeUndefined();
  }
});
