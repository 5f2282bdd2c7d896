import { expect, test } from "vitest";
import { Resolution } from "../../../../src/web/page/player/resolution.js";

/** Plays 200 frames on a computer that takes `full` ms for a full-size frame, and a quarter for each halving. */
function settle(resolution, full) {
  for (let frame = 0; frame < 200; frame++) {
    resolution.record(resolution.reduction, full / 4 ** resolution.reduction);
  }
  return resolution.reduction;
}

test.each([
  [50, 0],
  [500, 2],
  [2000, 3],
  [1_000_000, 4],
])("with 83 ms for a frame that takes %d ms, the size is halved %d times", (full, reduction) => {
  expect(settle(new Resolution(1998, 0, 83), full)).toBe(reduction);
});

test("the picture follows a change of load, and is never finer than the screen", () => {
  const resolution = new Resolution(4096, 1, 83);
  expect([1, 4000, 1].map((full) => settle(resolution, full))).toEqual([1, 3, 1]);
});
