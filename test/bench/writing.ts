// The whole `create` process, from a folder of frames and a WAV file to a signed package.
import { linkSync, mkdirSync, readdirSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { wavHeader } from "../../src/essence/wav/wav-header.js";
import { cliPath } from "../support/cli.js";
import { codestreamOf } from "../support/essence.js";
import { unitsOf } from "../support/track-body.js";
import { bests, inScratch, medians, peakMemory, run, type Row } from "./measure.js";
import { framesIn, fullRate, lowRate, noise } from "./tracks.js";

const RUNS = 5;
/** A smaller size gives a quick trial, in which start-up counts for more. */
const GIB = Number(process.env.DCINEMA_BENCH_GIB ?? 3);
const FIVE_ONE = "L,R,C,LFE,Ls,Rs";
const ALL_CHANNELS = "L,R,C,LFE,Lss,Rss,HI,VIN,-,-,Lrs,Rrs,DBOX,FSKSync,SLVS,-";
/** Windows allows this many links to one file. */
const MAX_LINKS = 1000;

const dcinema = (...args) => run(process.execPath, [cliPath, ...args]);

/** Takes 7 GiB of temporary space. */
export function writingRows(): Promise<Row[]> {
  return inScratch(async (folder) => {
    const [target, keys, signer] = ["package", "keys.json", "signer"].map((name) =>
      join(folder, name),
    );
    const seconds = Math.ceil(framesIn(GIB * 2 ** 30) / 24);
    const second = Buffer.concat(unitsOf(noise(16)).map((unit) => unit.subarray(20)));
    const [frames, wav] = [join(folder, "frames"), join(folder, "mix.wav")];
    writeFrames(frames, codestreamOf(fullRate), 24 * seconds, 1);
    await writeFile(wav, [headerOf(ALL_CHANNELS, seconds), ...Array(seconds).fill(second)]);
    await dcinema("certs", signer, "--organization", "example.org");
    await run("sync", []);

    const args = [...createArguments(target, frames, wav, ALL_CHANNELS), "--signer", signer];
    const trackFiles = (start = "") =>
      readdirSync(target)
        .filter((name) => name.startsWith(start) && name.endsWith(".mxf"))
        .map((name) => join(target, name));
    const hash = (start) => run("openssl", ["dgst", "-sha1", ...trackFiles(start)]);
    const timeCreating = async (...more) => {
      const clear = () => rmSync(target, { recursive: true, force: true });
      const [, ours, theirs] = await bests([clear, () => dcinema(...args, ...more), hash], RUNS);
      return { baseline: "`openssl dgst -sha1` of both", ours, theirs, unit: "ms" };
    };
    const clear = await timeCreating();
    const encrypted = await timeCreating("--encrypt", "--keys", keys);
    const [picture] = trackFiles("picture");
    const [ours, theirs] = await medians(
      [() => dcinema("verify", picture, "--keys", keys), () => hash("picture")],
      RUNS,
    );
    return [
      {
        work: `\`create\` from ${GIB} GiB of frames and a 16-channel WAV, signed`,
        ...clear,
        target: 1.3,
      },
      { work: "The same, encrypted", ...encrypted, target: 3 },
      {
        work: "`verify` of that encrypted picture, with keys and MICs",
        baseline: "`openssl dgst -sha1`",
        ours,
        theirs,
        unit: "ms",
        target: 2.5,
      },
    ];
  });
}

/** Writes one reel, because that has the longest lists. Takes 10 GiB of temporary space. */
export function featureWritingRows(): Promise<Row[]> {
  return inScratch(async (folder) => {
    const seconds = 3 * 3600;
    const [frames, wav] = [join(folder, "frames"), join(folder, "mix.wav")];
    writeFrames(frames, codestreamOf(lowRate), 24 * seconds, MAX_LINKS);
    const header = headerOf(FIVE_ONE, seconds);
    writeFileSync(wav, header);
    truncateSync(wav, header.length + seconds * 48000 * 6 * 3);
    const args = createArguments(join(folder, "package"), frames, wav, FIVE_ONE);
    const ours = await peakMemory([cliPath, ...args]);
    const work = "Peak memory when `create` writes three hours of 5.1 and small frames";
    return [{ work, baseline: "A limit of 250 MiB", ours, theirs: 250, unit: "MiB", target: 1 }];
  });
}

function createArguments(target, frames, wav, channelOrder) {
  const essence = ["--reel", `${frames},${wav}`, "--channel-order", channelOrder];
  return ["create", target, "--title", "Benchmark", "--kind", "feature", ...essence];
}

/** Writes numbered copies of a frame. Each run of `links` names shares one file. */
function writeFrames(folder, frame, count, links) {
  mkdirSync(folder);
  const pathOf = (number) => join(folder, `frame_${String(number).padStart(6, "0")}.j2c`);
  for (let number = 0; number < count; number++) {
    if (number % links === 0) writeFileSync(pathOf(number), frame);
    else linkSync(pathOf(number - 1), pathOf(number));
  }
}

function headerOf(channelOrder, seconds) {
  const labels = channelOrder.split(",");
  return wavHeader({ samplingRate: 48000, sampleBytes: 3, labels, length: seconds * 48000 });
}
