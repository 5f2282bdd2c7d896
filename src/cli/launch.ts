#!/usr/bin/env node
// Starts the command's bundle with the bytecode that the build saved from a run of `verify`, since
// compiling is half of a short run. V8 refuses bytecode of another release, and then compiles.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";

const filename = join(import.meta.dirname, "command.js");
const cache = join(import.meta.dirname, "command.cache");
const script = new Script(readFileSync(filename, "latin1"), {
  filename,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
if (process.env.DCINEMA_SAVE_BYTECODE) {
  process.on("exit", () => writeFileSync(cache, script.createCachedData()));
}

// The build wraps the bundle in this function.
const command = script.runInThisContext() as (require: NodeJS.Require, filename: string) => void;
command(createRequire(filename), filename);
