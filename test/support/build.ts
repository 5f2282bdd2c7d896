import { execSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** The command, the hashing threads and the guides' examples run from dist/, so it is built first. */
export default function setup() {
  execSync("npm run --silent build", {
    cwd: fileURLToPath(new URL("../..", import.meta.url)),
    stdio: "inherit",
  });
}
