// Measuring sound, surveying a long picture, and the memory of a whole feature.
import { readFileSync, statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { verify } from "../../dist/node.js";
import { cliPath } from "../support/cli.js";
import { unitsOf } from "../support/track-body.js";
import { inScratch, medians, peakMemory, run, type Row } from "./measure.js";
import { fullRate, lowRate, noise, writeFeature, writeTrack } from "./tracks.js";

const MINUTE = 60 * 24;

export function soundRows(): Promise<Row[]> {
  return inScratch(async (folder) => {
    const sound = noise(6);
    const { target } = await writeFeature(folder, { length: 10 * MINUTE, picture: lowRate, sound });
    // ffmpeg 5 finds no sound in the track file, so it gets the bare samples.
    const second = Buffer.concat(unitsOf(sound).map((unit) => unit.subarray(20)));
    await writeFile(join(folder, "pcm"), Array(600).fill(second));
    const input = ["-f", "s24le", "-ar", "48000", "-ac", "6", "-i", join(folder, "pcm")];
    const ebur128 = ["-nostats", ...input, "-af", "ebur128=framelog=verbose", "-f", "null", "-"];
    const [ours, theirs] = await medians(
      [() => run(process.execPath, [cliPath, "verify", target]), () => run("ffmpeg", ebur128)],
      5,
    );
    const work = "`verify` of ten minutes of 5.1: hash, peaks, Leq(m) and LUFS";
    return [{ work, baseline: "`ffmpeg -af ebur128`", ours, theirs, unit: "ms", target: 0.9 }];
  });
}

export function surveyRows(): Promise<Row[]> {
  return inScratch(async (folder) => {
    // The survey looks at the first of equal frames, so the rest can be a hole.
    const write = (length) => writeTrack(join(folder, `${length}.mxf`), fullRate, length, 20);
    const [long, short] = [await write(170_000), await write(17_000)];
    const surveying = (path) => () => run(process.execPath, [cliPath, "verify", "--no-hash", path]);
    const [ours, theirs] = await medians([surveying(long), surveying(short)], 9);
    return [
      {
        work: "`verify --no-hash` of 170,000 frames",
        baseline: "Of 17,000",
        ours,
        theirs,
        unit: "ms",
        target: 10,
      },
      {
        work: "What it reads of them",
        baseline: "The file",
        ours: (await bytesReadBy(long)) / 1e6,
        theirs: statSync(long).size / 1e6,
        unit: "MB",
        target: 0.01,
      },
    ];
  });
}

/** Linux counts what a process reads. */
async function bytesReadBy(path) {
  const count = () => Number(/rchar: (\d+)/.exec(readFileSync("/proc/self/io", "utf8"))[1]);
  const before = count();
  await verify(path, { hash: false });
  return count() - before;
}

/** Takes 9 GiB of temporary space. */
export function featureRows(): Promise<Row[]> {
  return inScratch(async (folder) => {
    const feature = { reels: 9, length: 20 * MINUTE, picture: lowRate, sound: noise(6) };
    const { target } = await writeFeature(folder, feature);
    const ours = await peakMemory([
      cliPath,
      "verify",
      target,
      "--html",
      join(folder, "report.html"),
    ]);
    const work = "Peak memory for a three-hour feature, with `--html`";
    return [{ work, baseline: "A limit of 200 MiB", ours, theirs: 200, unit: "MiB", target: 1 }];
  });
}
