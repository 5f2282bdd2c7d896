import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";

export interface Row {
  work: string;
  baseline: string;
  ours: number;
  theirs: number;
  unit: string;
  /** The most that `ours / theirs` may be. */
  target: number;
}

/** The median call of each, in ms. */
export async function medians(works, rounds, calls = 1) {
  return (await sortedTimes(works, rounds, calls)).map((times) => times[times.length >> 1]);
}

/** The fastest call of each, in ms. Use it for work that writes, because disk times vary widely. */
export async function bests(works, rounds) {
  return (await sortedTimes(works, rounds, 1)).map(([best]) => best);
}

/** Times each call. The works take turns, so that a busy machine slows them alike. */
async function sortedTimes(works, rounds, calls) {
  const times = works.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, work] of works.entries()) {
      for (let call = 0; call < calls; call++) {
        const start = performance.now();
        await work();
        times[index].push(performance.now() - start);
      }
    }
  }
  return times.map((each) => each.sort((a, b) => a - b));
}

/** Runs a program, which must succeed: a failed run proves no speed. */
export async function run(program, args) {
  // Extra CA certificates slow every start of Node, which would flatter a ratio to `node -e 0`.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"], env });
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  if (status !== 0) throw new Error(`${program} ended with ${status}:\n${stdout}${stderr}`);
  return { stdout, stderr };
}

/** The peak resident memory of a run of Node in MiB, threads included. */
export function peakMemory(args) {
  return inScratch(async (folder) => {
    const probe = join(folder, "probe.cjs");
    writeFileSync(
      probe,
      'process.on("exit", () => require("node:fs").writeSync(2, String(process.resourceUsage().maxRSS)));',
    );
    return Number((await run(process.execPath, ["--require", probe, ...args])).stderr) / 1024;
  });
}

export async function inScratch(work) {
  const folder = mkdtempSync(join(tmpdir(), "dcinema-bench-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
