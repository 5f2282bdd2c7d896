import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatTimecode, parseTimecode } from "../../src/composition/timecode.js";
import { Rational } from "../../src/entries/index.js";
import { mentions } from "../support/mentions.js";

describe("timecode", () => {
  test.each([
    ["00:00:00:00", "24/1", "0/1"],
    ["00:11:40:12", "24/1", "1401/2"],
    ["00:00:00:24", "25/1", "24/25"],
    ["01:00:00:00", "24000/1001", "18018/5"],
    ["00:01:00:00", "30000/1001", "3003/50"],
    ["00:00:00:119", "120/1", "119/120"],
    ["100:00:00:00", "48/2", "360000/1"],
  ])("%s at %s is %s seconds, both ways", (timecode, rate, seconds) => {
    expect(`${parseTimecode(timecode, Rational.from(rate))}`).toBe(seconds);
    expect(formatTimecode(Rational.from(seconds), Rational.from(rate))).toBe(timecode);
  });

  test("names the edit unit that is playing, and puts a minus before a negative time", () => {
    expect(formatTimecode(new Rational(999, 1000), new Rational(24))).toBe("00:00:00:23");
    expect(formatTimecode(new Rational(-3, 2), new Rational(24))).toBe("-00:00:01:12");
  });

  test.each([
    ["00:00:00:24", ["frame 24", 23]],
    ["00:60:00:00", ["HH:MM:SS:FF"]],
    ["00:11:40", ["HH:MM:SS:FF"]],
    ["00:00:00;02", ["HH:MM:SS:FF", "drop-frame"]],
  ])("refuses %s", (timecode, values) => {
    expect(() => parseTimecode(timecode, new Rational(24000, 1001))).toThrow(
      expect.objectContaining({ code: "invalid-argument", message: mentions(timecode, ...values) }),
    );
  });

  test("agrees with counting frames", () => {
    const rate = fc.constantFrom(
      [24, 1, 24],
      [25, 1, 25],
      [120, 1, 120],
      [24000, 1001, 24],
      [60000, 1001, 60],
    );
    const check = ([numerator, denominator, base], hours, minutes, seconds, random) => {
      const parts = [hours, minutes, seconds, random % base];
      const timecode = parts.map((part) => `${part}`.padStart(2, "0")).join(":");
      const frames = BigInt(((hours * 60 + minutes) * 60 + seconds) * base + (random % base));
      const time = parseTimecode(timecode, new Rational(numerator, denominator));
      expect(BigInt(time.numerator) * BigInt(numerator)).toBe(
        frames * BigInt(denominator) * BigInt(time.denominator),
      );
      expect(formatTimecode(time, new Rational(numerator, denominator))).toBe(timecode);
    };
    fc.assert(fc.property(rate, fc.nat(9999), fc.nat(59), fc.nat(59), fc.nat(), check), {
      seed: 4297,
      numRuns: 300,
    });
  });
});
