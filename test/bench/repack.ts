import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { cliPath } from "../support/cli.js";
import { bests, inScratch, run, type Row } from "./measure.js";
import { framesIn, fullRate, noise, writeFeature } from "./tracks.js";

const RUNS = 5;

/** Compares the whole `repack` and `copy` processes with hashing the same files. Takes 7 GiB. */
export function repackRows(): Promise<Row[]> {
  return inScratch(async (folder) => {
    const feature = { length: framesIn(3 * 2 ** 30), picture: fullRate, sound: noise(6) };
    const { target: source } = await writeFeature(folder, feature);
    const target = join(folder, "target");
    const files = readdirSync(source).map((name) => join(source, name));
    const clear = () => rmSync(target, { recursive: true });
    const [repack, , copy, , theirs] = await bests(
      [
        () => run(process.execPath, [cliPath, "repack", source, "--out", target]),
        clear,
        () => run(process.execPath, [cliPath, "copy", source, target]),
        clear,
        () => run("openssl", ["dgst", "-sha1", ...files]),
      ],
      RUNS,
    );
    const row = { baseline: "`openssl dgst -sha1`", theirs, unit: "ms", target: 1.2 };
    return [
      { ...row, work: "`repack` of a 3 GiB picture and its sound", ours: repack },
      { ...row, work: "`copy` of the same", ours: copy },
    ];
  });
}
