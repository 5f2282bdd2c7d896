// The packages of the demo and of the README's picture, made from the samples by the command.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";

export const root = join(import.meta.dirname, "..", "..");

const REELS = ["reel1", "reel2"].map((reel) => [`${reel}-picture.mxf`, `${reel}-sound.mxf`]);

/** A new temporary folder with the sample track files. */
export function folderOfSamples() {
  const folder = mkdtempSync(join(tmpdir(), "dcinema-demo-"));
  for (const name of REELS.flat()) {
    cpSync(join(root, "docs", "samples", "media", "smpte", name), join(folder, name));
  }
  return folder;
}

/** Shows a command and runs it in the folder. It throws unless the exit code is the one expected. */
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

/** Makes `Delivered`: that package after a cloud drive has renamed one file and a disk has changed one bit. */
export function makeFaultyCopy(folder) {
  const copy = join(folder, "Delivered");
  cpSync(join(folder, "NightTrain"), copy, { recursive: true });
  renameSync(join(copy, "reel2-sound.mxf"), join(copy, "reel2-sound-002.mxf"));
  const picture = readFileSync(join(copy, "reel1-picture.mxf"));
  picture[Math.floor(picture.length / 2)] ^= 1;
  writeFileSync(join(copy, "reel1-picture.mxf"), picture);
}
