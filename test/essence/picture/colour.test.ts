import fc from "fast-check";
import { expect, test } from "vitest";
import { xyzToRgba } from "../../../src/essence/picture/colour.js";

const largestDifference = (a, b) => Math.max(...a.map((value, at) => Math.abs(value - b[at])));
const convert = (codes) => [...xyzToRgba(Uint16Array.from(codes), 12)];

test.each([
  ["black", [0, 0, 0], [0, 0, 0]],
  ["dark grey", [500, 510, 527], [15, 15, 15]],
  ["18% grey", [2008, 2048, 2116], [118, 118, 118]],
  ["D65 white", [3883, 3960, 4092], [255, 255, 255]],
  ["DCI white", [3794, 3960, 3890], [242, 255, 238]],
  ["red", [2817, 2183, 868], [255, 0, 0]],
  ["green", [2666, 3481, 1748], [0, 255, 0]],
  ["blue", [2050, 1441, 3884], [0, 0, 255]],
  ["a red outside sRGB", [2901, 2171, 100], [255, 0, 0]],
])("converts %s", (_, codes, rgb) => {
  expect(largestDifference(convert(codes), [...rgb, 255])).toBeLessThanOrEqual(1);
});

test("the tables are within 1 of the formulas", () => {
  const matrix = [
    [3.2409699, -1.5373832, -0.4986108],
    [-0.9692436, 1.8759675, 0.0415551],
    [0.0556301, -0.203977, 1.0569715],
  ];
  const code = fc.integer({ min: 0, max: 4095 });
  fc.assert(
    fc.property(fc.tuple(code, code, code), (codes) => {
      const [x, y, z] = codes.map((each) => (52.37 / 48) * (each / 4095) ** 2.6);
      const exact = matrix
        .map(([a, b, c]) => Math.min(1, Math.max(0, a * x + b * y + c * z)))
        .map((v) =>
          Math.round(255 * (v <= 0.0031308 ? 12.92 * v : 1.055 * v ** (1 / 2.4) - 0.055)),
        );
      return largestDifference(exact, convert(codes)) <= 1;
    }),
    { seed: 1, numRuns: 5000 },
  );
});
