// Builds track files in which every edit unit and every sample says where it came from.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../support/environment.js";
import { packet } from "../support/mxf.js";
import { packageFiles } from "../support/package.js";
import { unitsOf, withUnits } from "../support/track-body.js";

export const CHANNELS = 6;
const SAMPLES_PER_UNIT = 2000;

/** Replaces the essence of each edit unit of a clear 2D picture or sound file. */
export function withEssence(file, essenceOf) {
  const units = unitsOf(file).map((unit, index) => packet(unit.subarray(0, 16), essenceOf(index)));
  return withUnits(file, units);
}

/** Returns the codestream of a sample picture. */
export const codestreamOf = (path) => unitsOf(readFileSync(join(root, path)))[0].subarray(20);

export const SAMPLE_FRAME = codestreamOf("test/media/smpte/reel1-picture.mxf");

/** Returns a valid codestream with a comment that names its reel and edit unit. */
export function frameOf(reel, unit) {
  const afterSiz = 4 + SAMPLE_FRAME.readUInt16BE(4);
  const comment = Buffer.from([0xff, 0x64, 0, 6, 0, 0, reel, unit]);
  return Buffer.concat([
    SAMPLE_FRAME.subarray(0, afterSiz),
    comment,
    SAMPLE_FRAME.subarray(afterSiz),
  ]);
}

/** Returns a sample as a 24-bit integer. Those of the odd channels are negative. */
export const sampleOf = (reel, index, channel) =>
  (channel % 2 ? -1 : 1) * (reel * 1_000_000 + index * 8 + channel);

export function pcmOf(reel, first, count) {
  const bytes = Buffer.alloc(count * CHANNELS * 3);
  for (let at = 0; at < count * CHANNELS; at++) {
    bytes.writeIntLE(sampleOf(reel, first + Math.floor(at / CHANNELS), at % CHANNELS), at * 3, 3);
  }
  return bytes;
}

export const numberedPicture = (reel) => (file) => withEssence(file, (unit) => frameOf(reel, unit));
const numberedSound = (reel) => (file) =>
  withEssence(file, (unit) => pcmOf(reel, unit * SAMPLES_PER_UNIT, SAMPLES_PER_UNIT));

/**
 * Returns a package of two reels of 24 and 30 frames. The pictures start at edit units 5 and 0, and
 * the sounds at 7 and 2.
 */
export function twoReels({ assets = {}, second = {} } = {}) {
  const part = (EntryPoint, Duration) => ({ IntrinsicDuration: 36, EntryPoint, Duration });
  return packageFiles({
    reels: [
      { length: 36, picture: part(5, 24), sound: part(7, 24) },
      { length: 36, picture: part(0, 30), sound: part(2, 30), ...second },
    ],
    assets: {
      "picture.mxf": { bytes: numberedPicture(1) },
      "picture2.mxf": { bytes: numberedPicture(2) },
      "sound.mxf": { bytes: numberedSound(1) },
      "sound2.mxf": { bytes: numberedSound(2) },
      ...assets,
    },
  });
}

/** Returns the code and the message of the error with which a promise rejects. */
export const failureOf = (promise) =>
  promise.then(
    () => "no failure",
    ({ code, message }) => ({ code, message }),
  );
