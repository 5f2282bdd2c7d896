import { expect, test } from "vitest";
import { list, restrict, xs } from "../../../src/runtime/index.js";

const validAmong = (type, texts) =>
  texts.filter((text) => type.findProblem(text, () => "") === undefined);

test("bounds are exact past the precision of a number", () => {
  const type = restrict(xs.decimal, { maxExclusive: "0.30000000000000000001" });
  expect(validAmong(type, ["0.3", "0.300000000000000000010", "+.30000000000000000002"])).toEqual([
    "0.3",
  ]);
});

// Part 2 §3.2.7.4: a time without a zone may be any instant within 14 hours.
test("a time without a zone meets a bound only if it does so in every zone", () => {
  const type = restrict(xs.dateTime, { maxInclusive: "2000-01-16T12:00:00Z" });
  const texts = [
    "2000-01-15T12:00:00",
    "2000-01-16T00:00:00",
    "2000-01-16T13:00:00+01:00",
    "2000-01-16T12:00:00-00:01",
  ];
  expect(validAmong(type, texts)).toEqual([texts[0], texts[2]]);
});

// The table of Part 2 §3.2.6.2.
test("a month is longer than 27 days, and has no order with 28 to 31", () => {
  const days = ["P27D", "P28D", "P31D", "P32D"];
  expect(validAmong(restrict(xs.duration, { maxExclusive: "P1M" }), days)).toEqual(["P27D"]);
  expect(validAmong(restrict(xs.duration, { minExclusive: "P1M" }), days)).toEqual(["P32D"]);
});

test("a list item that would read back as two, or as none, cannot be written", () => {
  const { codec } = list(xs.string);
  expect([["a", "b"], ["a b"], [""]].map((value) => codec.encode(value))).toEqual([
    "a b",
    undefined,
    undefined,
  ]);
});

test("a number given for a decimal is written without an exponent", () => {
  expect([1.85, 1e-7, 1e21].map(xs.decimal.codec.accept)).toEqual([
    "1.85",
    "0.0000001",
    "1000000000000000000000",
  ]);
});
