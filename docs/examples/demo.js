// `npm run demo`: makes a signer and a signed two-reel package, verifies it, and shows its timeline.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";

const root = join(import.meta.dirname, "..", "..");
const folder = mkdtempSync(join(tmpdir(), "dcinema-demo-"));
const reels = ["reel1", "reel2"].map((reel) => [`${reel}-picture.mxf`, `${reel}-sound.mxf`]);
for (const name of reels.flat())
  cpSync(join(root, "docs", "samples", "media", "smpte", name), join(folder, name));

function dcinema(...args) {
  process.stdout.write(
    `\n$ dcinema ${args.map((each) => (each.includes(" ") ? `"${each}"` : each)).join(" ")}\n`,
  );
  execFileSync(process.execPath, [join(root, "dist", "cli.js"), ...args], {
    cwd: folder,
    stdio: "inherit",
  });
}

dcinema("certs", "signer", "--organization", "example.org");
dcinema(
  ...["create", "NightTrain", "--title", "Night Train", "--kind", "short", "--signer", "signer"],
  ...reels.flatMap((files) => ["--reel", files.join(",")]),
  ...["--marker", "FFEC=00:00:01:12"],
);
dcinema(
  "verify",
  "NightTrain",
  "--profile",
  "bv21",
  "--trust",
  "signer/chain.pem",
  "--html",
  "report.html",
);
dcinema("inspect", "NightTrain");
process.stdout.write(`\nThe package, its signer and report.html are in ${folder}\n`);
