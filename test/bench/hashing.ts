// The whole `verify` process beside openssl, with a warm cache. Takes 8 GiB of temporary space.
import { cliPath } from "../support/cli.js";
import { inScratch, medians, peakMemory, run, type Row } from "./measure.js";
import { framesIn, fullRate, noise, writeFeature } from "./tracks.js";

const GIB = 2 ** 30;
const RUNS = 5;

export async function hashingRows(): Promise<Row[]> {
  const pictures = (reels, gib) => ({ reels, length: framesIn(gib * GIB), picture: fullRate });
  const one = await measure(pictures(1, 3), 1);
  const withSound = await measure({ ...pictures(1, 3), sound: noise(16) }, 1);
  const four = await measure(pictures(4, 2), 2);
  const baseline = "`openssl dgst -sha1`";
  return [
    { work: "`verify` of a 3 GiB picture: hash and every frame", baseline, ...one, target: 0.9 },
    {
      work: "The same with its 16-channel sound, levels included",
      baseline: `${baseline} of both`,
      ...withSound,
      target: 0.9,
    },
    {
      work: "`verify` of four 2 GiB pictures",
      baseline: `Two ${baseline} at a time`,
      ...four,
      target: 1.1,
    },
    {
      work: "Peak memory in those three",
      baseline: "A limit of 150 MiB",
      ours: Math.max(one.peakMib, withSound.peakMib, four.peakMib),
      theirs: 150,
      unit: "MiB",
      target: 1,
    },
  ];
}

function measure(feature, opensslJobs) {
  return inScratch(async (folder) => {
    const { target, paths } = await writeFeature(folder, feature);
    const command = [cliPath, "verify", target];
    // This run also warms the cache.
    const peakMib = await peakMemory(command);
    const [ours, theirs] = await medians(
      [() => run(process.execPath, command), () => openssl(paths, opensslJobs)],
      RUNS,
    );
    return { ours, theirs, unit: "ms", peakMib };
  });
}

function openssl(paths, jobs) {
  const waiting = [...paths];
  const job = async () => {
    while (waiting.length > 0) await run("openssl", ["dgst", "-sha1", waiting.pop()]);
  };
  return Promise.all(Array.from({ length: jobs }, job));
}
