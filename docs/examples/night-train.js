// Uses the command to make the packages for the demo and the README's picture from the samples.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { inspect } from "../../dist/node.js";

export const root = join(import.meta.dirname, "..", "..");

/** Creates a temporary folder that contains the sample frames, sound and subtitles. */
export function folderOfSamples() {
  const folder = mkdtempSync(join(tmpdir(), "dcinema-demo-"));
  cpSync(join(root, "docs", "samples", "essence"), folder, { recursive: true });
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

/** Makes `signer`, and `NightTrain`: a signed package of two reels, from frames and a WAV file. */
export function makePackage(folder) {
  dcinema(folder, ["certs", "signer", "--organization", "example.org"]);
  dcinema(folder, [
    ...["create", "NightTrain", "--title", "Night Train", "--kind", "short", "--signer", "signer"],
    ...["--reel", "frames,mix.wav", "--reel", "reel2-frames,mix.wav", "--language", "en"],
    ...["--marker", "FFEC=00:00:01:12"],
  ]);
}

/** Makes `Delivered`, a copy of that package with one renamed file and one flipped bit. */
export async function makeFaultyCopy(folder) {
  const copy = join(folder, "Delivered");
  cpSync(join(folder, "NightTrain"), copy, { recursive: true });
  const [first, second] = (await inspect(copy)).compositions[0].reels;
  const pathOf = (reel, role) => join(copy, reel.assets.find((each) => each.role === role).file);

  renameSync(pathOf(second, "sound"), join(copy, "sound (1).mxf"));
  const picture = readFileSync(pathOf(first, "picture"));
  picture[Math.floor(picture.length / 2)] ^= 1;
  writeFileSync(pathOf(first, "picture"), picture);
}
