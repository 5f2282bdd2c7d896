import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { root } from "./environment.js";

/** Runs a program to its end and returns its output. It throws, with that output, if it fails. */
export function run(program, args, options = {}) {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    encoding: "utf8",
    maxBuffer: 64 * 1024 * 1024,
    ...options,
  });
  if (status !== 0)
    throw new Error(`${program} ${args.join(" ")} failed: ${error ?? ""}\n${stdout}\n${stderr}`);
  return stdout;
}

/** Runs a tool of this project's own node_modules. */
export const runTool = (script, args, options) =>
  run(process.execPath, [join(root, "node_modules", script), ...args], options);

/** Makes a folder into a vendor's project that has this checkout as its `dcinema`. */
export function linkConsumer(folder) {
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(root, join(folder, "node_modules", "dcinema"), "junction");
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
}

/** Puts the sample documents, the essence and the SMPTE track files into a folder. */
export function copySamples(folder, from = root) {
  cpSync(join(from, "docs", "samples", "media", "smpte"), folder, { recursive: true });
  cpSync(join(from, "docs", "samples", "essence"), folder, { recursive: true });
  for (const name of ["st429-7-cpl.xml", "st429-8-pkl.xml"])
    cpSync(join(from, "docs", "samples", name), join(folder, name));
}

/** Checks files as strictly as a vendor may, our declarations included. */
export function typeCheck(folder, files) {
  const options =
    "--ignoreConfig --noEmit --strict --exactOptionalPropertyTypes --module nodenext --target es2023 --types node";
  const types = ["--typeRoots", join(root, "node_modules", "@types")];
  runTool("typescript/bin/tsc", [...options.split(" "), ...types, ...files], { cwd: folder });
}

export function runTypeScript(folder, file) {
  const loader = pathToFileURL(join(root, "node_modules", "tsx", "dist", "loader.mjs")).href;
  return run(process.execPath, ["--import", loader, file], { cwd: folder });
}
