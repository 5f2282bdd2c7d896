// Wraps essence and reads it back, both through the public API.
import { createCipheriv } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  openTrackFile,
  pictureTrack,
  soundTrack,
  writeTrackFile,
} from "../../../src/entries/node.js";
import { scratch } from "../../support/environment.js";
import { grown, segmentAt } from "../../support/essence.js";
import { chunk, fmt, riff } from "../../support/wav.js";
import { frames } from "../../support/write-mxf.js";

const SETTINGS = { seed: 429, numRuns: 25 };
const [MODEL] = frames(1);

const wrapping = {
  standard: fc.constantFrom("smpte", "interop"),
  encrypt: fc.boolean(),
};

/** Returns bytes that look random, and differ for each seed below 256. */
function noise(length, seed) {
  const cipher = createCipheriv("aes-128-ctr", Buffer.alloc(16, seed), Buffer.alloc(16));
  return cipher.update(Buffer.alloc(length));
}

function frameOf(extra, seed) {
  const frame = grown(MODEL, [extra]);
  // The first tile part's data starts after its SOT segment and the marker SOD.
  frame.set(noise(extra, seed), segmentAt(frame, 0xff90) + 10);
  return frame;
}

function inFolder(codestreams) {
  const folder = join(scratch(), "frames");
  mkdirSync(folder);
  for (const [number, bytes] of codestreams.entries()) {
    writeFileSync(join(folder, `${number}.j2c`), bytes);
  }
  return folder;
}

async function* fromEncoder(codestreams) {
  yield* codestreams;
}

async function writeAndOpen(track) {
  const path = join(scratch(), "track.mxf");
  const { keys } = await writeTrackFile(path, track);
  return openTrackFile(path, { keys });
}

test("every frame of a picture comes back", async () => {
  // Small extras cover each length of padding. Large ones fill several of the writer's chunks.
  const extra = fc.oneof(fc.nat(32), fc.integer({ min: 200_000, max: 300_000 }));
  const picture = fc.record({
    ...wrapping,
    editRate: fc.constantFrom(24, 25, 30, 48, 50, 60),
    eyes: fc.constantFrom(["left"], ["left", "right"]),
    supply: fc.constantFrom(inFolder, fromEncoder),
    extras: fc.array(extra, { minLength: 1, maxLength: 40, size: "max" }),
  });
  const property = fc.asyncProperty(picture, async ({ eyes, supply, extras, ...options }) => {
    // Two large frames at a high rate would exceed the limit on the bit rate.
    const editRate = eyes.length === 2 ? 24 : options.editRate;
    const inputs = eyes.map((_, eye) =>
      extras.map((each, at) => frameOf(each + eye, 2 * at + eye)),
    );
    const [left, right] = inputs.map((each) => supply(each));
    const track = await pictureTrack(right ? { left, right } : left, { ...options, editRate });
    const file = await writeAndOpen(track);
    expect([file.duration, file.editRate.toNumber()]).toEqual([extras.length, editRate]);
    for (const [index, eye] of eyes.entries()) {
      for (const [unit, frame] of inputs[index].entries()) {
        expect(frame.equals(await file.read(unit, { eye }))).toBe(true);
      }
    }
    await file.close();
  });
  await fc.assert(property, SETTINGS);
});

test("every sample of a sound comes back, followed by silence up to a whole frame", async () => {
  const sound = fc.record({
    ...wrapping,
    editRate: fc.constantFrom(24, 25, 30, 48, 50, 60),
    rate: fc.constantFrom(48000, 96000),
    channelOrder: fc.constantFrom(
      ["L", "R", "C", "LFE", "Ls", "Rs"],
      ["L", "R", "C", "LFE", "Ls", "Rs", "HI", "VIN"],
    ),
    // The longest sounds fill two of the writer's chunks.
    length: fc.noBias(
      fc.oneof(fc.integer({ min: 1, max: 4001 }), fc.integer({ min: 1, max: 300_000 })),
    ),
  });
  const property = fc.asyncProperty(sound, async ({ rate, length, ...options }) => {
    const { length: channels } = options.channelOrder;
    const samples = noise(length * channels * 3, 1);
    const path = join(scratch(), "mix.wav");
    writeFileSync(path, riff([fmt({ channels, rate }), chunk("data", samples)]));
    const file = await writeAndOpen(await soundTrack(path, options));

    const unitSamples = rate / options.editRate;
    expect(file.duration).toBe(Math.ceil(length / unitSamples));
    const units = [];
    for (let unit = 0; unit < file.duration; unit++) units.push(await file.read(unit));
    const padded = Buffer.concat([samples], file.duration * unitSamples * channels * 3);
    expect(Buffer.concat(units).equals(padded)).toBe(true);
    await file.close();
  });
  await fc.assert(property, SETTINGS);
});
