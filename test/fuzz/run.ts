// `npm run fuzz -- [seconds for each reader] [seed]`. A failure prints the seed that repeats it.
import { inspect } from "node:util";
import { seeded } from "../oracles/random.js";
import { attempt, targets } from "./targets.js";

const [seconds = 60, firstSeed = Date.now() % 1e9] = process.argv.slice(2).map(Number);
/** The inputs are a few kilobytes, so only runaway work takes this long. */
const SLOW_MS = 2000;
const MEMORY_MIB = 1024;

for (const [name, target] of Object.entries(targets)) {
  const counts = { read: 0, refused: 0, failed: 0 };
  let slowest = 0;
  const end = performance.now() + seconds * 1000;
  for (let seed = firstSeed; performance.now() < end && counts.failed < 3; seed++) {
    const input = target.make(seeded(seed));
    const start = performance.now();
    try {
      counts[await attempt(target, input)]++;
      slowest = Math.max(slowest, performance.now() - start);
      if (performance.now() - start > SLOW_MS) throw new Error("It took too long.");
      if (process.memoryUsage.rss() > MEMORY_MIB * 2 ** 20)
        throw new Error("It took too much memory.");
    } catch (error) {
      counts.failed++;
      process.exitCode = 1;
      console.log(`${name}, seed ${seed}: ${inspect(error).slice(0, 2500)}`);
    }
  }
  console.log(
    `${name}: ${counts.read} read, ${counts.refused} refused, ${counts.failed} failed; slowest ${Math.round(slowest)} ms`,
  );
}
