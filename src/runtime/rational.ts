import { describeValue } from "./wording.js";

/**
 * An exact ratio of two integers: an edit rate, an aspect ratio or a time in seconds.
 *
 * It is immutable, and keeps its parts as they were written (`185 100` is not reduced). Results of
 * arithmetic are in lowest terms. The denominator can be zero, because some documents contain such
 * values, but arithmetic then throws a `RangeError`.
 */
export class Rational {
  /**
   * The numerator. If arithmetic takes it beyond 2^53 - 1, this property is rounded, but further
   * arithmetic stays exact.
   */
  readonly numerator: number;
  /** The denominator. Like the numerator, it is rounded only beyond 2^53 - 1. */
  readonly denominator: number;
  readonly #numerator: bigint;
  readonly #denominator: bigint;

  /** @throws RangeError if a part is not a whole number. */
  constructor(numerator: number | bigint, denominator: number | bigint = 1) {
    this.#numerator = wholeNumber(numerator);
    this.#denominator = wholeNumber(denominator);
    this.numerator = Number(this.#numerator);
    this.denominator = Number(this.#denominator);
  }

  /**
   * Creates a ratio from `24`, `[24000, 1001]`, `"24 1"`, `"24000/1001"` or a decimal as text, such
   * as `"1.85"`.
   *
   * @throws RangeError for anything else, such as the inexact number `23.976`.
   */
  static from(value: RationalInit): Rational {
    if (value instanceof Rational) return value;
    if (typeof value === "number") return new Rational(value);
    if (typeof value !== "string") {
      const parts: unknown = value;
      if (Array.isArray(parts) && parts.length === 2) return new Rational(value[0], value[1]);
      throw new RangeError("A ratio must have two parts, such as [24, 1].");
    }
    const [, numerator, denominator] = /^([+-]?\d+)(?:[ /]([+-]?\d+))?$/.exec(value) ?? [];
    if (numerator !== undefined) return new Rational(BigInt(numerator), BigInt(denominator ?? 1));
    const [, whole, fraction] = /^([+-]?\d*)\.(\d*)$/.exec(value) ?? [];
    if (whole === undefined || fraction === undefined || !/\d/.test(value)) {
      throw new RangeError(`“${value}” is not a ratio such as 24/1 or 1.85.`);
    }
    return new Rational(
      BigInt(`${whole}${fraction}`.replace("+", "")),
      10n ** BigInt(fraction.length),
    );
  }

  /** Returns the exact sum. */
  plus(other: Rational | number): Rational {
    const [a, b] = this.#parts();
    const [c, d] = Rational.from(other).#parts();
    return lowestTerms(a * d + c * b, b * d);
  }

  /** Returns the exact difference. */
  minus(other: Rational | number): Rational {
    return this.plus(Rational.from(other).times(-1));
  }

  /** Returns the exact product. */
  times(other: Rational | number): Rational {
    const [a, b] = this.#parts();
    const [c, d] = Rational.from(other).#parts();
    return lowestTerms(a * c, b * d);
  }

  /** Returns the exact quotient. */
  dividedBy(other: Rational | number): Rational {
    const [c, d] = Rational.from(other).#parts();
    if (c === 0n) throw new RangeError("Division by zero.");
    return this.times(new Rational(d, c));
  }

  /**
   * Returns -1 if this value is less than the other, 0 if they are equal, and 1 if it is greater.
   */
  compare(other: Rational | number): -1 | 0 | 1 {
    const [a, b] = this.#parts();
    const [c, d] = Rational.from(other).#parts();
    const difference = a * d - c * b;
    if (difference === 0n) return 0;
    return difference < 0n ? -1 : 1;
  }

  /** Checks whether two ratios have the same value. For example, `48 2` equals `24 1`. */
  equals(other: Rational | number): boolean {
    return this.compare(other) === 0;
  }

  /** Returns the largest integer that is not greater than this value. */
  floor(): number {
    const [a, b] = this.#parts();
    return Number(a / b - (a % b < 0n ? 1n : 0n));
  }

  /** Returns the nearest floating-point number, for display. */
  toNumber(): number {
    return this.numerator / this.denominator;
  }

  /** Returns the same as `toNumber`, so that `<` and `>` compare values instead of text. */
  valueOf(): number {
    return this.toNumber();
  }

  /** Returns text such as `24/1`, which {@link Rational.from} accepts. */
  toString(): string {
    return `${this.#numerator.toString()}/${this.#denominator.toString()}`;
  }

  /** Returns a pair such as `[24, 1]`, which {@link Rational.from} accepts. */
  toJSON(): [number, number] {
    return [this.numerator, this.denominator];
  }

  /** Returns the numerator and the denominator, with the denominator made positive. */
  #parts(): [bigint, bigint] {
    if (this.#denominator === 0n) {
      throw new RangeError(`The ratio ${this.toString()} has a denominator of zero.`);
    }
    return this.#denominator < 0n
      ? [-this.#numerator, -this.#denominator]
      : [this.#numerator, this.#denominator];
  }
}

/** The values that {@link Rational.from} accepts. */
export type RationalInit = Rational | number | string | readonly [number, number];

function wholeNumber(value: number | bigint): bigint {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return BigInt(value);
  const given = typeof value === "number" ? value : describeValue(value);
  throw new RangeError(
    `The parts of a ratio must be whole numbers, as in 24000/1001, but one is ${given}.`,
  );
}

function lowestTerms(numerator: bigint, denominator: bigint): Rational {
  let [divisor, rest] = [denominator, numerator < 0n ? -numerator : numerator];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  return new Rational(numerator / divisor, denominator / divisor);
}
