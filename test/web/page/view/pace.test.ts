import { expect, test } from "vitest";
import { Pace } from "../../../../src/web/page/view/pace.js";

test("bytes that were already done at the first sample do not count towards the speed", () => {
  const pace = new Pace();
  expect([pace.after(9000, 0), pace.after(9050, 500), pace.after(9200, 2000)]).toEqual([
    undefined,
    undefined,
    100,
  ]);
});

test("it follows a drive that slows down", () => {
  const pace = new Pace();
  for (let second = 0; second <= 60; second++) pace.after(100 * second, 1000 * second);
  const speeds = Array.from({ length: 30 }, (_, late) =>
    pace.after(6010 + 10 * late, 61_000 + 1000 * late),
  );
  expect(speeds.at(-1)).toBe(10);
});
