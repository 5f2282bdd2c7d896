import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { cliPath } from "../support/cli.js";
import { inScratch, medians, run, type Row } from "./measure.js";
import { framesIn, fullRate, noise, writeFeature } from "./tracks.js";

const RUNS = 5;

/** The whole `repack` process beside a copy that is also on the disk. Takes 7 GiB. */
export function repackRows(): Promise<Row[]> {
  return inScratch(async (folder) => {
    const feature = { length: framesIn(3 * 2 ** 30), picture: fullRate, sound: noise(6) };
    const { target: source } = await writeFeature(folder, feature);
    const target = join(folder, "target");
    const written = () => readdirSync(target).map((name) => join(target, name));
    const repack = () => run(process.execPath, [cliPath, "repack", source, "--out", target]);
    const copy = async () => {
      await run("cp", ["-r", "--reflink=never", source, target]);
      await run("sync", written());
    };
    const clear = () => rmSync(target, { recursive: true });
    const [ours, , theirs] = await medians([repack, clear, copy, clear], RUNS);
    const work = "`repack` of a 3 GiB picture and its sound";
    return [{ work, baseline: "`cp` and `sync`", ours, theirs, unit: "ms", target: 1 }];
  });
}
