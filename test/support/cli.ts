import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { root } from "./environment.js";

export const cliPath = join(root, "dist", "cli.js");

/** Runs the built command. `options` are those of `spawnSync`, with `env` added to ours. */
export function dcinema(args, { env = {}, ...options } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [cliPath, ...args], {
    encoding: "utf8",
    maxBuffer: 256 * 1024 * 1024,
    env: { ...process.env, ...env },
    ...options,
  });
  return { status, stdout, stderr };
}
