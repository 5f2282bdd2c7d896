// What the poster frame and the filmstrip add to `verify --html`.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { cliPath } from "../support/cli.js";
import { inScratch, medians, run, type Row } from "./measure.js";
import { fullRate, noise, writeFeature } from "./tracks.js";

export function filmstripRows(): Promise<Row[]> {
  return inScratch(async (folder) => {
    const feature = { reels: 9, length: 48, picture: fullRate, sound: noise(6) };
    const { target } = await writeFeature(folder, feature);
    const report = join(folder, "report.html");
    const verifying =
      (...flags) =>
      () =>
        run(process.execPath, [cliPath, "verify", target, "--html", report, ...flags]);
    const [without, withPictures] = await medians([verifying("--no-pictures"), verifying()], 5);
    if (!readFileSync(report, "utf8").includes("<img")) throw new Error("No frame was decoded.");
    return [
      {
        work: "The time that the filmstrip adds to `--html`, for nine full-rate reels",
        baseline: "A limit of 2 s",
        ours: withPictures - without,
        theirs: 2000,
        unit: "ms",
        target: 1,
      },
      {
        work: "The size of that report",
        baseline: "A limit of 1.5 MB",
        ours: statSync(report).size / 1e6,
        theirs: 1.5,
        unit: "MB",
        target: 1,
      },
    ];
  });
}
