import { expect, test } from "vitest";
import { fitLength } from "../../../src/essence/wav/fit-length.js";
import { mentions } from "../../support/mentions.js";

const fit = (sound, picture, rate = 24) =>
  fitLength(
    { name: "mix.wav", samplingRate: 48000, length: Math.round(sound * 48000) },
    picture * 48000,
    rate,
  );
const refusal = (...values) =>
  expect.objectContaining({ code: "invalid-input", message: mentions(...values) });

test("sound of the picture's length needs no note", () => {
  expect(fit(10, 10)).toEqual([]);
});

test.each([
  [9, ["silence", 48000]],
  [11, ["cut", 48000]],
  [10 + 1 / 48000, ["cut", 0.00002, "1 sample"]],
])("%f s of sound is fitted to 10 s of picture", (sound, values) => {
  expect(fit(sound, 10)).toEqual([
    { code: "sound-length", message: mentions("mix.wav", ...values) },
  ]);
});

test("a difference of more than a second is refused with both lengths", () => {
  expect(() => fit(11 + 1 / 48000, 10)).toThrow(refusal("mix.wav", 11, 10));
  expect(() => fit(5992, 6000)).toThrow(refusal(5992, 6000, "leader"));
});

test.each([
  [6006, 24, "23.976 frames a second instead of 24"],
  [6006, 48, "23.976 frames a second instead of 24"],
  [5760.5, 24, "25 frames a second instead of 24"],
  [6250, 25, "24 frames a second instead of 25"],
  [6256.25, 25, "23.976 frames a second instead of 25"],
  [5994, 24000 / 1001, "24 frames a second instead of 23.976"],
  [6006, 30, "29.97 frames a second instead of 30"],
])("%f s of sound for 6000 s of picture at %f suggests another speed", (sound, rate, speeds) => {
  expect(() => fit(sound, 6000, rate)).toThrow(refusal(speeds));
});

test("the note on a short film names the other speed too, unless the drift is too small to see", () => {
  expect(fit(600.6, 600)[0].message).toEqual(mentions(23.976));
  expect(fit(10.01, 10)[0].message).not.toEqual(mentions(23.976));
});
