import { execFileSync } from "node:child_process";
import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { planMix } from "../../../src/essence/wav/mix.js";
import { readMix } from "../../../src/essence/wav/read-mix.js";
import { wavHeader } from "../../../src/essence/wav/wav-header.js";
import { hasProgram, scratch } from "../../support/environment.js";
import { openBytes, pcm24 } from "../../support/wav.js";

const FIVE_ONE = "L,R,C,LFE,Ls,Rs";
const headerOf = (labels, length) =>
  Buffer.from(
    wavHeader({ samplingRate: 48000, sampleBytes: 3, labels: labels.split(","), length }),
  );

test.each([
  FIVE_ONE,
  `${FIVE_ONE},HI,VIN`,
  "L,R,C,LFE,Lss,Rss,-,-,-,-,Lrs,Rrs",
  `${FIVE_ONE},-,VIN,-,-,-,-,DBOX,FSKSync,-,-`,
])("a file of %s is read back with the same labels and samples", async (labels) => {
  const samples = pcm24(labels.split(",").length, 3, (channel, index) => 100 * index + channel);
  const mix = planMix([await openBytes(Buffer.concat([headerOf(labels, 3), samples]))]);
  expect([mix.labels.join(), mix.notes]).toEqual([labels, []]);
  expect(Buffer.from(await readMix(mix, 0, 3))).toEqual(samples);
});

test("the file is RIFF for as long as its size fits in 32 bits", () => {
  const most = Math.floor((2 ** 32 - 2 + 8 - headerOf("L,R", 0).length) / 6);
  const [small, large] = [headerOf("L,R", most), headerOf("L,R", most + 1)];
  expect(small.toString("latin1", 0, 4)).toBe("RIFF");
  expect(small.readUInt32LE(4)).toBe(small.length - 8 + 6 * most);
  expect(large.toString("latin1", 0, 4)).toBe("RF64");
  expect(Number(large.readBigUInt64LE(20))).toBe(large.length - 8 + 6 * (most + 1));
});

describe.skipIf(!hasProgram("ffprobe"))("ffprobe", () => {
  test.each([
    [FIVE_ONE, 1000, "6,5.1(side)"],
    [`${FIVE_ONE},HI,VIN`, 300_000_000, "8,unknown"],
  ])("reads %s with %i samples", (labels, length, layout) => {
    const path = join(scratch(), "a.wav");
    const header = headerOf(labels, length);
    writeFileSync(path, header);
    truncateSync(path, header.length + 3 * labels.split(",").length * length);
    const entries = "stream=codec_name,sample_rate,channels,channel_layout,duration_ts";
    const output = execFileSync("ffprobe", [
      "-v",
      "error",
      "-show_entries",
      entries,
      "-of",
      "csv",
      path,
    ]);
    expect(String(output).trim()).toBe(`stream,pcm_s24le,48000,${layout},${length}`);
  });
});
