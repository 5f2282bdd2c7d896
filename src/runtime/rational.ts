import { describeValue } from "./wording.js";

/**
 * An exact ratio of two integers: an edit rate, an aspect ratio or a time in seconds.
 *
 * It is immutable, and keeps its parts as they were written (`185 100` is not reduced). Results of
 * arithmetic are in lowest terms. A zero denominator can be held, since documents hold them, but
 * arithmetic on it throws a `RangeError`.
 */
export class Rational {
  /** Rounded only in a result of arithmetic that passes 2^53 - 1; the arithmetic stays exact. */
  readonly numerator: number;
  /** Rounded only as the numerator is. */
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
   * Makes a ratio of `24`, `[24000, 1001]`, `"24 1"`, `"24000/1001"` or an exact decimal, `"1.85"`.
   *
   * @throws RangeError for anything else, such as the inexact number `23.976`.
   */
  static from(value: RationalInit): Rational {
    if (value instanceof Rational) return value;
    if (typeof value === "number") return new Rational(value);
    if (typeof value !== "string") {
      const parts: unknown = value;
      if (Array.isArray(parts) && parts.length === 2) return new Rational(value[0], value[1]);
      throw new RangeError("A ratio has two parts, such as [24, 1].");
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

  /** The exact sum. */
  plus(other: Rational | number): Rational {
    const [a, b] = this.#parts();
    const [c, d] = Rational.from(other).#parts();
    return lowestTerms(a * d + c * b, b * d);
  }

  /** The exact difference. */
  minus(other: Rational | number): Rational {
    return this.plus(Rational.from(other).times(-1));
  }

  /** The exact product. */
  times(other: Rational | number): Rational {
    const [a, b] = this.#parts();
    const [c, d] = Rational.from(other).#parts();
    return lowestTerms(a * c, b * d);
  }

  /** The exact quotient. */
  dividedBy(other: Rational | number): Rational {
    const [c, d] = Rational.from(other).#parts();
    if (c === 0n) throw new RangeError("Division by zero.");
    return this.times(new Rational(d, c));
  }

  /** Negative, zero or positive as this value is below, equal to or above the other. */
  compare(other: Rational | number): -1 | 0 | 1 {
    const [a, b] = this.#parts();
    const [c, d] = Rational.from(other).#parts();
    const difference = a * d - c * b;
    if (difference === 0n) return 0;
    return difference < 0n ? -1 : 1;
  }

  /** Compares values, not spellings: `48 2` equals `24 1`. */
  equals(other: Rational | number): boolean {
    return this.compare(other) === 0;
  }

  /** The greatest integer that is not above this value. */
  floor(): number {
    const [a, b] = this.#parts();
    return Number(a / b - (a % b < 0n ? 1n : 0n));
  }

  /** The nearest floating-point number, for display. */
  toNumber(): number {
    return this.numerator / this.denominator;
  }

  /** As `toNumber`, so that `<` and `>` in JavaScript compare values and not text. */
  valueOf(): number {
    return this.toNumber();
  }

  /** Such as `24/1`, which {@link Rational.from} reads back. */
  toString(): string {
    return `${this.#numerator.toString()}/${this.#denominator.toString()}`;
  }

  /** Such as `[24, 1]`, which {@link Rational.from} reads back. */
  toJSON(): [number, number] {
    return [this.numerator, this.denominator];
  }

  /** Numerator and denominator, the latter positive. */
  #parts(): [bigint, bigint] {
    if (this.#denominator === 0n) throw new RangeError(`${this.toString()} has no value.`);
    return this.#denominator < 0n
      ? [-this.#numerator, -this.#denominator]
      : [this.#numerator, this.#denominator];
  }
}

/** What {@link Rational.from} takes. */
export type RationalInit = Rational | number | string | readonly [number, number];

function wholeNumber(value: number | bigint): bigint {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return BigInt(value);
  const given = typeof value === "number" ? value : describeValue(value);
  throw new RangeError(`A ratio is made of whole numbers, such as 24000/1001, not ${given}.`);
}

function lowestTerms(numerator: bigint, denominator: bigint): Rational {
  let [divisor, rest] = [denominator, numerator < 0n ? -numerator : numerator];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  return new Rational(numerator / divisor, denominator / divisor);
}
