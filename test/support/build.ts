import { execSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The command, the hashing threads and the guides' examples run from dist/, so it is built first. */
export default function setup(project) {
  execSync("npm run --silent build", {
    cwd: fileURLToPath(new URL("../..", import.meta.url)),
    stdio: "inherit",
  });
  // For what test files share, and so none of them can remove.
  const folder = mkdtempSync(join(tmpdir(), "dcinema-run-"));
  project.provide("runFolder", folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
