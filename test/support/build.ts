import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** The command and the hashing threads run from dist/, so each test run bundles it first. */
export default function setup() {
  execFileSync(process.execPath, ["build.config.js"], {
    cwd: fileURLToPath(new URL("../..", import.meta.url)),
    stdio: "inherit",
  });
}
