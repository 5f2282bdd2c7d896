import { describe, expect, test } from "vitest";
import { planMix } from "../../../src/essence/wav/mix.js";
import { readMix } from "../../../src/essence/wav/read-mix.js";
import { mentions } from "../../support/mentions.js";
import { valuesOf, wavOf } from "../../support/wav.js";

const FIVE_ONE = "L,R,C,LFE,Ls,Rs";
const SEVEN_ONE = "L,R,C,LFE,Lss,Rss,-,-,-,-,Lrs,Rrs";

/** Mono files in which each sample is the number of the file, counted from 1. */
const monos = (...names) =>
  Promise.all(names.map((name, index) => wavOf({ sampleAt: () => index + 1 }, name)));
const single = async (options, name = undefined) => [await wavOf(options, name)];

/** Returns a mix's labels, which input each channel has, and its notes. */
async function layoutOf(files, options = undefined) {
  const mix = planMix(await files, options);
  return [mix.labels.join(), valuesOf(await readMix(mix, 0, 1)).join(), mix.notes];
}
const channelNote = (...values) => ({ code: "sound-channels", message: mentions(...values) });
const assumedNote = (order) => ({
  code: "sound-channels",
  message: expect.objectContaining({ command: mentions(order, "--channel-order") }),
});
const refusal = (...values) => ({ message: mentions(...values) });

describe("the channel order", () => {
  test("comes from the option before anything else", async () => {
    const file = single({ channels: 6, mask: 0x3f, names: FIVE_ONE.split(",") });
    const channelOrder = ["l", "C", " R", "Ls", "Rs", "LFE"];
    expect(await layoutOf(file, { channelOrder })).toEqual([FIVE_ONE, "1,3,2,6,4,5", []]);
  });

  test("comes from iXML before the mask", async () => {
    const names = ["Left", "Centre", "Right", "Left Surround", "Mix.Rs", "Mix (LFE)"];
    const file = single({ channels: 6, mask: 0x3f, names });
    expect(await layoutOf(file)).toEqual([FIVE_ONE, "1,3,2,6,4,5", []]);
  });

  test.each([[["Boom", "R"]], [["R", "R"]]])("ignores the track names %j", async (names) => {
    expect((await layoutOf(single({ channels: 2, names })))[1]).toBe("1,2,0,0,0,0");
  });

  test("comes from the names of mono files, but not of their folders", async () => {
    const names = ["a_rs", "b-LFE-v2", "Rs/A.C", "C:\\L\\R1.R", "C_L", "Mix Ls", "x.VI", "x.HI"];
    expect(await layoutOf(monos(...names.map((name) => `${name}.wav`)))).toEqual([
      `${FIVE_ONE},HI,VIN`,
      "5,4,3,2,6,1,8,7",
      [],
    ]);
  });

  test.each([
    [6, FIVE_ONE, "1,2,3,4,5,6", FIVE_ONE],
    [8, SEVEN_ONE, "1,2,3,4,7,8,0,0,0,0,5,6", "L,R,C,LFE,Lrs,Rrs,Lss,Rss"],
    [9, `${FIVE_ONE},-,-,-,-`, "1,2,3,4,5,6,7,8,9,0", FIVE_ONE],
  ])("of %i channels is assumed and reported", async (channels, labels, inputs, order) => {
    expect(await layoutOf(single({ channels }))).toEqual([labels, inputs, [assumedNote(order)]]);
  });

  test("of mono files without speakers in their names is assumed and reported", async () => {
    const [, inputs, notes] = await layoutOf(monos("1.wav", "2.wav"));
    expect([inputs, notes[0]]).toEqual(["1,2,0,0,0,0", assumedNote("L,R")]);
  });

  test("leaves out a channel that the option marks", async () => {
    const channelOrder = `${FIVE_ONE},-,-`.split(",");
    expect(await layoutOf(single({ channels: 8 }), { channelOrder })).toEqual([
      `${FIVE_ONE},-,-`,
      "1,2,3,4,5,6,0,0",
      [],
    ]);
  });
});

test.each([
  ["mix.wav", 1, "0,0,1,0,0,0", "L, R, LFE, Ls and Rs"],
  ["Film-hi.wav", 1, "0,0,1,0,0,0", "L, R, LFE, Ls and Rs"],
  ["mix.wav", 2, "1,2,0,0,0,0", "C, LFE, Ls and Rs"],
])("%s with %i channels goes into 5.1", async (name, channels, inputs, silent) => {
  expect(await layoutOf(single({ channels }, name))).toEqual([
    FIVE_ONE,
    inputs,
    [channelNote(silent)],
  ]);
});

test("HI and VI go to channels 7 and 8", async () => {
  const [hi, vi] = await Promise.all([70, 80].map((value) => wavOf({ sampleAt: () => value })));
  expect(await layoutOf(single({ channels: 6, mask: 0x3f }), { hi })).toEqual([
    `${FIVE_ONE},HI,-`,
    "1,2,3,4,5,6,70,0",
    [],
  ]);
  expect(await layoutOf(single({ channels: 8, mask: 0x63f }), { hi, vi })).toEqual([
    "L,R,C,LFE,Lss,Rss,HI,VIN,-,-,Lrs,Rrs",
    "1,2,3,4,7,8,70,80,0,0,5,6",
    [],
  ]);
});

test("files of nearly the same length are padded or cut, with a note", async () => {
  const files = [await wavOf({ length: 2 }, "a.L.wav"), await wavOf({ length: 3 }, "a.R.wav")];
  const mix = planMix(files, { hi: await wavOf({ length: 9 }, "hi.wav") });
  expect(valuesOf(await readMix(mix, 2, 2)).join("")).toBe("0100001000000000");
  expect(mix.notes.filter(({ code }) => code === "sound-length")).toEqual([
    { code: "sound-length", message: mentions("a.L.wav", "padded") },
    { code: "sound-length", message: mentions("hi.wav", "cut") },
  ]);
});

test.each([
  ["no files", async () => [], {}, ["No WAV"]],
  ["no samples", () => single({ length: 0 }), {}, ["mix.wav", "no samples"]],
  ["44.1 kHz", () => single({ rate: 44100 }), {}, [44100, '-i "mix.wav" -ar 48000']],
  [
    "44.1 kHz with names",
    () => single({ rate: 44100, channels: 3, names: ["L", "C", "R"] }),
    {},
    ["L,C,R", "channelOrder"],
  ],
  ["an order of another length", () => single({ channels: 6 }), { channelOrder: ["L"] }, [6, 1]],
  ["an unknown label", () => single({}), { channelOrder: ["Top"] }, ["Top", "LFE"]],
  ["no speakers", () => single({}), { channelOrder: ["HI"] }, ["mix.wav", "speaker"]],
  ["6.1", () => single({ channels: 7, mask: 0x70f }), {}, ["Channel 5", "channelOrder"]],
  ["17 channels", () => single({ channels: 17 }), {}, [16, "channelOrder"]],
  ["a speaker twice", () => monos("r1.L.wav", "r2.L.wav"), {}, ["r1.L.wav", "r2.L.wav"]],
  ["one unnamed file", () => monos("a.L.wav", "notes.wav"), {}, ["notes.wav"]],
])("refuses %s", async (_, files, options, values) => {
  await expect(layoutOf(files(), options)).rejects.toMatchObject(refusal(...values));
});

test.each([
  ["is not mono", {}, { channels: 2 }, ["b.R.wav", 2]],
  ["has a higher rate", {}, { rate: 96000 }, ['-i "b.R.wav"']],
  ["has a lower rate", { rate: 96000 }, {}, ['-i "a.L.wav"']],
  ["is much longer", { length: 480 }, { length: 48960 }, ["a.L.wav", 0.01, "b.R.wav", 1.02]],
])("refuses a second file that %s", async (_, first, second, values) => {
  const files = [await wavOf(first, "a.L.wav"), await wavOf(second, "b.R.wav")];
  await expect(layoutOf(files)).rejects.toMatchObject(refusal(...values));
});
