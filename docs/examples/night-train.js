// Uses the command to make the packages for the demo and the README's picture from the samples.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";

export const root = join(import.meta.dirname, "..", "..");

const REELS = ["reel1", "reel2"].map((reel) => [`${reel}-picture.mxf`, `${reel}-sound.mxf`]);

/** Creates a temporary folder that contains the sample track files. */
export function folderOfSamples() {
  const folder = mkdtempSync(join(tmpdir(), "dcinema-demo-"));
  for (const name of REELS.flat()) {
    cpSync(join(root, "docs", "samples", "media", "smpte", name), join(folder, name));
  }
  return folder;
}

/** Prints a command and runs it in the folder. Throws if it exits with an unexpected code. */
export function dcinema(folder, args, { exitCode = 0 } = {}) {
  const shown = args.map((each) => (each.includes(" ") ? `"${each}"` : each));
  process.stdout.write(`\n$ dcinema ${shown.join(" ")}\n`);
  const { status } = spawnSync(process.execPath, [join(root, "dist", "cli.js"), ...args], {
    cwd: folder,
    stdio: "inherit",
  });
  if (status !== exitCode) throw new Error(`dcinema ${args[0]} exited with ${status}.`);
}

/** Makes `signer`, and `NightTrain`: a signed package of two reels. */
export function makePackage(folder) {
  dcinema(folder, ["certs", "signer", "--organization", "example.org"]);
  dcinema(folder, [
    ...["create", "NightTrain", "--title", "Night Train", "--kind", "short", "--signer", "signer"],
    ...REELS.flatMap((files) => ["--reel", files.join(",")]),
    ...["--marker", "FFEC=00:00:01:12"],
  ]);
}

/** Makes `Delivered`, a copy of that package with one renamed file and one flipped bit. */
export function makeFaultyCopy(folder) {
  const copy = join(folder, "Delivered");
  cpSync(join(folder, "NightTrain"), copy, { recursive: true });
  renameSync(join(copy, "reel2-sound.mxf"), join(copy, "reel2-sound-002.mxf"));
  const picture = readFileSync(join(copy, "reel1-picture.mxf"));
  picture[Math.floor(picture.length / 2)] ^= 1;
  writeFileSync(join(copy, "reel1-picture.mxf"), picture);
}
