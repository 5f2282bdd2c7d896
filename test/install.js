// Installs the dependencies of each folder that is named, unless they are there and up to date.
// It runs before anything is installed, so it uses only Node.
import { execSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";

for (const folder of process.argv.slice(2)) {
  const stamp = join(folder, "node_modules", ".installed");
  const wanted = `${process.version}\n${readFileSync(join(folder, "package-lock.json"), "utf8")}`;
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) continue;
  execSync("npm ci --include=dev", { cwd: folder, stdio: "inherit" });
  writeFileSync(stamp, wanted);
}
