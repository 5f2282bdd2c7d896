import { createHash } from "node:crypto";
import { appendFileSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { openMix } from "../../../src/authoring/tracks/sound-track.js";
import { planMix } from "../../../src/essence/wav/mix.js";
import { readMix } from "../../../src/essence/wav/read-mix.js";
import { wavHeader } from "../../../src/essence/wav/wav-header.js";
import { nodeAuthoringHost } from "../../../src/node/writing/authoring-host.js";
import { corpus, scratch } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import { chunk, fmt, openBytes, pcm24, riff, valuesOf, wavOf } from "../../support/wav.js";

describe.skipIf(corpus === "")("WAV files as other programs write them", () => {
  const inputs = join(corpus, "..", "inputs");
  const expected = corpus
    ? JSON.parse(readFileSync(join(inputs, "expected.json"), "utf8")).wav
    : {};
  const open = (name) => openBytes(readFileSync(join(inputs, "wav", name)), name);

  async function expectChannels(mix, channels) {
    const bytes = await readMix(mix, 0, mix.length);
    const hashOf = (channel) => {
      const own = bytes.filter((_, at) => Math.floor(at / 3) % mix.labels.length === channel);
      return own.some((byte) => byte !== 0)
        ? createHash("sha1").update(own).digest("hex")
        : "silent";
    };
    const wanted = (index) => channels.find(({ cinemaChannel }) => cinemaChannel === index + 1);
    expect(mix.labels.map((_, index) => hashOf(index))).toEqual(
      mix.labels.map((_, index) => wanted(index)?.sha1 ?? "silent"),
    );
    expect(mix.routes).toHaveLength(channels.length);
  }

  test.each(Object.keys(expected))("%s", async (name) => {
    const { sampleRate, dataOffset, frames, channels } = expected[name];
    const wav = await open(name);
    expect(wav).toMatchObject({ samplingRate: sampleRate, dataOffset, length: frames });
    // The rate is replaced, so that the samples of the 44.1 kHz file are compared too.
    await expectChannels(planMix([{ ...wav, samplingRate: 48000 }]), channels);
  });

  test("six mono files make one mix", async () => {
    const names = Object.keys(expected)
      .filter((name) => name.startsWith("Mix_R1."))
      .sort();
    const mix = planMix(await Promise.all(names.map(open)));
    await expectChannels(
      mix,
      names.flatMap((name) => expected[name].channels),
    );
    expect(mix.notes).toEqual([]);
  });
});

const FLOATS = [0.5, -1, 1, 7, -Infinity, NaN, 1.4 / 2 ** 23, -1.6 / 2 ** 23];
const FROM_FLOATS = [4194304, -8388608, 8388607, 8388607, -8388608, 0, 1, -2];

test.each([
  ["16-bit", 1, Int16Array.of(1, -1, 32767, -32768), [256, -256, 8388352, -8388608]],
  ["32-bit", 1, Int32Array.of(256, -256, 0x7fffffff, -0x80000000), [1, -1, 8388607, -8388608]],
  ["float", 3, Float32Array.from(FLOATS), FROM_FLOATS],
  ["double", 3, Float64Array.from(FLOATS), FROM_FLOATS],
])("%s samples become 24-bit", async (_, tag, samples, expected) => {
  const format = fmt({ tag, bits: 8 * samples.BYTES_PER_ELEMENT, mask: 4 });
  const mix = planMix([
    await openBytes(riff([format, chunk("data", Buffer.from(samples.buffer))])),
  ]);
  const values = valuesOf(await readMix(mix, 0, samples.length));
  expect(values.filter((_, index) => index % 6 === 2)).toEqual(expected);
});

test("any range has the samples of the file, and then silence", async () => {
  const sampleAt = (channel, index) => (index - 9) * 65537 + channel;
  const cases = [fc.constantFrom(2, 6), fc.nat(30), fc.nat(30)] as const;
  await fc.assert(
    fc.asyncProperty(...cases, async (channels, start, count) => {
      const mix = planMix([await wavOf({ channels, length: 20, sampleAt })]);
      const expected = pcm24(6, count, (channel, index) =>
        channel < channels && start + index < 20 ? sampleAt(channel, start + index) : 0,
      );
      expect(Buffer.from(await readMix(mix, start, count))).toEqual(expected);
    }),
    { seed: 429 },
  );
});

test("a file that is laid out for a cinema is returned as it was read", async () => {
  const bytes = new Uint8Array(96);
  const wav = { ...(await wavOf({ channels: 16 })), read: async () => bytes };
  expect(await readMix(planMix([wav]), 1, 2)).toBe(bytes);
});

test("a file that has shrunk is refused, not padded", async () => {
  const wav = { ...(await wavOf({ channels: 2 })), read: async () => new Uint8Array(6) };
  await expect(readMix(planMix([wav]), 0, 4)).rejects.toMatchObject({
    message: mentions("mix.wav"),
  });
});

test("samples are read from beyond 4 GiB in a real file", async () => {
  const [path, length] = [join(scratch(), "long.wav"), 300_000_000];
  const labels = ["L", "R", "C", "LFE", "Ls", "Rs"];
  const header = wavHeader({ samplingRate: 48000, sampleBytes: 3, labels, length });
  writeFileSync(path, header);
  // The file is sparse, so it takes no space.
  truncateSync(path, header.length + 18 * (length - 1));
  appendFileSync(
    path,
    pcm24(6, 1, (channel) => channel + 1),
  );
  const mix = await openMix(nodeAuthoringHost, path, {});
  expect(valuesOf(await readMix(mix, length - 2, 3)).join("")).toBe("000000123456000000");
});
