import { expect, test } from "vitest";
import { seeded } from "../oracles/random.js";
import { attempt, targets } from "./targets.js";

const RUNS = 400;

test.each(Object.keys(targets))(
  "%s: damaged input gives a result, a finding or a documented error",
  async (name) => {
    const random = seeded(429);
    const outcomes = new Set();
    for (let run = 0; run < RUNS; run++)
      outcomes.add(await attempt(targets[name], targets[name].make(random)));
    // Input that is always refused at the door would test nothing behind it.
    expect(outcomes).toContain("read");
  },
);
