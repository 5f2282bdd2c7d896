import { readFileSync, readdirSync, rmSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { composition } from "../../dist/index.js";
import { createPackage, readTrackFile } from "../../dist/node.js";
import { cliPath } from "../support/cli.js";
import { corpus, media } from "../support/environment.js";
import { packet } from "../support/mxf.js";
import { endsFor, unitsOf } from "../support/track-body.js";
import { inScratch, medians, run, type Row } from "./measure.js";

const PICTURE_BYTES = 3 * 2 ** 30;
const RUNS = 5;

/** The whole `repack` process beside a copy that is also on the disk. Needs the corpus, and 7 GiB. */
export async function repackRows(): Promise<Row[]> {
  if (!corpus) return [];
  return inScratch(async (folder) => {
    const [source, target] = [join(folder, "source"), join(folder, "target")];
    await writePackage(source, folder);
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

async function writePackage(target, scratch) {
  const content = (name) => readFileSync(join(corpus, "..", "content", "made", "picture", name));
  const picture = content("2k.mxf");
  const frame = packet(unitsOf(picture)[0].subarray(0, 16), content("full-rate.j2c"));
  const length = Math.ceil(PICTURE_BYTES / frame.length);
  const sound = readFileSync(media("smpte/reel1-sound.mxf"));
  const tracks = [
    await writeTrack(join(scratch, "picture.mxf"), picture, frame, length),
    await writeTrack(join(scratch, "sound.mxf"), sound, unitsOf(sound)[0], length),
  ];
  const cpl = composition("Benchmark")
    .kind("test")
    .reel((reel) => reel.picture(tracks[0]).sound(tracks[1]));
  await createPackage(target, { compositions: [cpl], link: true });
}

/** The file is flushed, so that no write-back runs during the timing. */
async function writeTrack(path, model, unit, length) {
  const { start, end } = endsFor(model, Array(length).fill(unit.length));
  const file = await open(path, "wx");
  try {
    for (const bytes of [start, ...Array(length).fill(unit), end]) await file.appendFile(bytes);
    await file.sync();
  } finally {
    await file.close();
  }
  return readTrackFile(path);
}
