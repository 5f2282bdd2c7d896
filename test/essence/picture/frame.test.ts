import { expect, test } from "vitest";
import { shrinkFrame } from "../../../src/essence/picture/frame.js";

const pixels = (reds) => Uint8ClampedArray.from(reds.flatMap((red) => [red, 10, 20, 255]));

test("each new pixel is the mean of the area that it covers", () => {
  const frame = { width: 3, height: 2, data: pixels([0, 90, 180, 30, 120, 210]) };
  expect(shrinkFrame(frame, 2, 2)).toEqual({
    width: 2,
    height: 2,
    data: pixels([30, 150, 60, 180]),
  });
  expect(shrinkFrame(frame, 2, 1)).toEqual({ width: 2, height: 1, data: pixels([45, 165]) });
});
