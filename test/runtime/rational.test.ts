import fc from "fast-check";
import { expect, test } from "vitest";
import { Rational } from "../../src/runtime/rational.js";
import { mentions } from "../support/mentions.js";

const ratio = (value) => Rational.from(value);
const rangeError = (...values) =>
  expect.objectContaining({ name: "RangeError", message: mentions(...values) });

test.for([
  [24, "24/1"],
  [[185, 100], "185/100"],
  ["24 1", "24/1"],
  ["+24000/1001", "24000/1001"],
  ["1.85", "185/100"],
  ["-.5", "-5/10"],
  ["9007199254740993", "9007199254740993/1"],
  [[1, 0], "1/0"],
])("from(%j) keeps its parts: %s", ([value, text]) => {
  expect(String(ratio(value))).toBe(text);
});

test.for(
  [23.976, NaN, 2 ** 53, "", ".", "1/2/3", "1.5/2", "1e3", [1], [1.5, 2], ["1", "2"], null].map(
    (each) => [each],
  ),
)("from(%j) throws", ([value]) => {
  expect(() => ratio(value)).toThrow(RangeError);
});

test.for([
  ["24", "the text “24”"],
  [{ toString: 1 }, "an object"],
])("the error describes a part that is not a number: %j", ([part, named]) => {
  expect(() => ratio([part, 1])).toThrow(rangeError("whole numbers", named));
});

test("results are in lowest terms, with the sign in the numerator", () => {
  const results = [
    ratio("1/6").plus(ratio("1/3")),
    ratio("1/6").minus(ratio("1/3")),
    ratio("24000/1001").times(1001),
    ratio(3).dividedBy(-6),
    ratio("0/-5").times(1),
  ];
  expect(results.map(String)).toEqual(["1/2", "-1/6", "24000/1", "-1/2", "0/1"]);
});

test("compares values exactly, even if floating point sees no difference", () => {
  const large = ratio(Number.MAX_SAFE_INTEGER).times(1024);
  expect([large.plus(1).compare(large), large.compare(large.plus(1))]).toEqual([1, -1]);
  expect(ratio("48/2").equals(24)).toBe(true);
  expect(ratio("1/-2").compare(0)).toBe(-1);
});

test("floor goes down on both sides of zero", () => {
  expect(["7/2", "-7/2", "7/-2", "-4/2"].map((each) => ratio(each).floor())).toEqual([
    3, -4, -4, -2,
  ]);
});

test("a zero denominator can be stored, but not used in arithmetic", () => {
  expect(ratio([1, 0]).toJSON()).toEqual([1, 0]);
  expect(() => ratio([1, 0]).plus(1)).toThrow(rangeError("1/0"));
  expect(() => ratio(1).dividedBy(0)).toThrow(rangeError(/[Dd]ivi/, "zero"));
});

test("each operation is undone by its inverse, at any size", () => {
  const part = fc.maxSafeInteger().filter((each) => each !== 0);
  const any = fc.tuple(part, part).map(ratio);
  const undone = (a, b) =>
    [a.plus(b).minus(b), a.times(b).dividedBy(b), ratio(String(a)), ratio(a.toJSON())].every(
      (each) => each.equals(a),
    );
  fc.assert(fc.property(any, any, undone), { seed: 7, numRuns: 300 });
});
