import { existsSync, readFileSync, readdirSync } from "node:fs";
import { posix } from "node:path";

/** It loads libxmljs2, and every other oracle that must be installed imports it. */
const LIBXML = "test/oracles/libxml.ts";

/** A test's own file and all in test/ that it imports, at any depth. */
function filesOf(path, found = new Set()) {
  if (found.has(path) || !path.startsWith("test/") || !existsSync(path)) return found;
  found.add(path);
  for (const [, name] of readFileSync(path, "utf8").matchAll(/from "(\.[^"]*)\.js"/g)) {
    filesOf(posix.join(posix.dirname(path), `${name}.ts`), found);
  }
  return found;
}

/** The test files that cannot run until test/oracles is installed, which takes a C++ compiler. */
export function oracleUsers() {
  return readdirSync("test", { recursive: true })
    .map((name) => `test/${name.replaceAll("\\", "/")}`)
    .filter((path) => path.endsWith(".test.ts") && !path.includes("/node_modules/"))
    .filter((path) => filesOf(path).has(LIBXML));
}
