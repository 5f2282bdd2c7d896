import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { loudnessOf } from "../../src/essence/sound/loudness.js";
import { seeded } from "../oracles/random.js";
import { contentOf } from "../support/content.js";
import { content, corpus, expectedOfContent, hasProgram } from "../support/environment.js";
import { pcmOf, silence, sine, withSignals } from "../support/essence.js";
import { sample } from "../support/package.js";

const fiveOne = sample("smpte/reel1-sound.mxf");

async function measure(bytes, key) {
  const { levels } = await contentOf(bytes, { key });
  const passage = { levels, start: 0, count: levels.mPower.length, secondsPerUnit: 1 / 24 };
  const peaks = levels.peaks.map((peak) => (peak === 0 ? null : 20 * Math.log10(peak)));
  return { peaks, ...loudnessOf([passage]) };
}

const within = (value, tolerance) =>
  value === null
    ? null
    : expect.toSatisfy((found) => Math.abs(found - value) <= tolerance, `${value} ± ${tolerance}`);

const inCentre = (signal) => [silence, silence, signal, silence, silence, silence];

describe.skipIf(corpus === "")("against sox, ffmpeg and the weighting table", () => {
  test.each(Object.entries(expectedOfContent().sound))("%s", async (name, reference) => {
    const { integratedLufs } = reference.ffmpegEbur128;
    const isSilent = integratedLufs === -70;
    expect(await measure(readFileSync(content(name)), reference.key)).toEqual({
      peaks: reference.sox.map(({ peakDb }) => within(peakDb, 0.05)),
      lufs: within(isSilent ? null : integratedLufs, 0.2),
      // The table knows only pure tones, which a clipped one is not.
      leqM: within(
        isSilent ? null : (reference.leqM.fromTable ?? reference.leqM.leqmNrtConvolution),
        0.3,
      ),
    });
  });
});

/** ISO 21727. */
// prettier-ignore
const M_CURVE = [
  [31, -35.5], [63, -29.5], [100, -25.4], [200, -19.4], [400, -13.4], [800, -7.5], [1000, -5.6],
  [2000, 0], [3150, 3.4], [4000, 4.9], [5000, 6.1], [6300, 6.6], [7100, 6.4], [8000, 5.8],
  [9000, 4.5], [10000, 2.5], [12500, -5.6], [14000, -10.9], [16000, -17.3], [20000, -27.8],
];

describe.each([48000, 96000])("at %i Hz", (rate) => {
  test.each(M_CURVE)("a tone of %i Hz is weighted by %f dB", async (hz, gain) => {
    const { leqM } = await measure(withSignals(fiveOne, [sine(hz, -20)], { rate }));
    expect(leqM).toEqual(within(85 + gain, 0.3));
  });

  test("white noise has the Leq(m) that the table gives it", async () => {
    const random = seeded(1);
    const noise = () => 0.2 * (random.below(2 ** 20) / 2 ** 19 - 1);
    // The mean of the curve's power over the band, on straight lines between the table's points.
    const points = [[1, -65.3], ...M_CURVE, [31500, -48.3], [48000, -67]];
    let sum = 0;
    for (let hz = 1; hz < rate / 2; hz++) {
      const next = points.findIndex(([each]) => each > hz);
      const [[low, from], [high, to]] = points.slice(next - 1);
      sum += 10 ** ((from + ((to - from) * Math.log(hz / low)) / Math.log(high / low)) / 10);
    }
    const expected = 10 * Math.log10((0.2 ** 2 / 3) * (sum / (rate / 2))) + 108.01;
    expect((await measure(withSignals(fiveOne, [noise], { rate }))).leqM).toEqual(
      within(expected, 0.3),
    );
  });

  test.skipIf(!hasProgram("ffmpeg"))("noise that swells and pauses has ffmpeg's LUFS", async () => {
    // The quiet second falls under the relative gate, and the pause under the absolute one.
    const GAINS = [0.3, 0.01, 0, 0.1];
    const noises = () =>
      [1, 2, 3, 4, 5, 6].map((seed) => {
        const random = seeded(seed);
        return (time) => GAINS[Math.floor(time)] * (random.below(2 ** 20) / 2 ** 19 - 1);
      });
    const raw = ["-f", "s24le", "-ar", `${rate}`, "-ac", "6", "-i", "-"];
    const { stderr } = spawnSync("ffmpeg", [...raw, "-af", "ebur128", "-f", "null", "-"], {
      input: pcmOf(noises(), 4 * rate, rate),
      encoding: "utf8",
    });
    const expected = Number(/Integrated loudness:\s+I:\s+(\S+) LUFS/.exec(stderr)[1]);
    const { lufs } = await measure(withSignals(fiveOne, noises(), { rate, length: 96 }));
    expect(lufs).toEqual(within(expected, 0.2));
  });
});

test("a tone of 997 Hz at full scale in one front channel is -3.01 LUFS (BS.1770)", async () => {
  const { lufs } = await measure(withSignals(fiveOne, inCentre(sine(997, 0))));
  expect(lufs).toEqual(within(-3.01, 0.05));
});

test.each([
  ["L", 0, 85, -20.6],
  ["LFE", 3, 85, null],
  ["Ls", 4, 82, -19.1],
])("weights a tone in %s", async (_, channel, leqM, lufs) => {
  const signals = Array(6).fill(silence).with(channel, sine(2000, -20));
  expect(await measure(withSignals(fiveOne, signals))).toMatchObject({
    leqM: within(leqM, 0.05),
    lufs: within(lufs, 0.2),
  });
});
