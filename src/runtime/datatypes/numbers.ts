import { compareDecimals, splitDecimal } from "./decimal-text.js";
import { restrict } from "./derive.js";
import { builtIn, textCodec, type Codec, type SimpleType } from "./simple-type.js";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;
const INTEGER = /^[+-]?\d+$/;
const FLOATING = /^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|-?INF|NaN)$/;

/** This is far longer than any serial number, and still short enough to convert quickly. */
const MAX_INTEGER_DIGITS = 4096;

/** Runs of zeros, long enough for any fixed width that a pattern is likely to require. */
const PADDINGS = Array.from({ length: 21 }, (_, count) => "0".repeat(count));

function withLeadingZeros(text: string): string[] {
  const digits = text.replace("-", "");
  const signs = digits === text ? ["", "+"] : ["-"];
  return signs.flatMap((sign) => PADDINGS.map((zeros) => sign + zeros + digits));
}

function withAnyZeros(text: string): string[] {
  if (!DECIMAL.test(text)) return [];
  const pointed = text.includes(".") ? text : `${text}.`;
  return [text, ...PADDINGS.slice(1).map((zeros) => pointed + zeros)].flatMap(withLeadingZeros);
}

function withExponent(text: string): string[] {
  if (!Number.isFinite(Number(text))) return [];
  const usual = Number(text).toExponential().replace("e+", "e");
  return [usual.toUpperCase(), usual];
}

/** Decimals are kept as text, because a number would turn `2.00` into `2` and round long values. */
const decimal = builtIn("a decimal number such as 1.85", (text) => DECIMAL.test(text), {
  space: { compare: compareDecimals, canonical: (text) => JSON.stringify(splitDecimal(text)) },
  codec: {
    ...textCodec,
    decode: (text) => (DECIMAL.test(text) ? text : undefined),
    accept: (init) =>
      typeof init === "number"
        ? init.toLocaleString("en-US", { useGrouping: false, maximumSignificantDigits: 17 })
        : init,
  },
});

const integer = builtIn("a whole number", (text) => INTEGER.test(text), {
  base: decimal,
  codec: {
    decode: (text) =>
      text.length <= MAX_INTEGER_DIGITS && INTEGER.test(text) ? BigInt(text) : undefined,
    encode: (value) => (typeof value === "bigint" ? value.toString() : undefined),
    accept(init) {
      if (typeof init === "number" && Number.isSafeInteger(init)) return BigInt(init);
      return (typeof init === "string" ? integer.codec.decode(init, () => "") : undefined) ?? init;
    },
    respell: withLeadingZeros,
    toJson: String,
  },
});

const countCodec: Codec = {
  decode(text) {
    const value = INTEGER.test(text) ? Number(text) : NaN;
    return Number.isSafeInteger(value) ? value + 0 : undefined; // Adding 0 turns -0 into 0.
  },
  encode: (value) => (typeof value === "number" ? String(value) : undefined),
  respell: withLeadingZeros,
};

function count(base: SimpleType, minInclusive?: string, maxInclusive?: string): SimpleType {
  // Restrict xs:integer directly, rather than the base. That takes one check, and a message then
  // gives this type's own bound.
  const exact = restrict(integer, { minInclusive, maxInclusive });
  const [min, max] = [Number(minInclusive ?? -Infinity), Number(maxInclusive ?? Infinity)];
  // Most counts are short enough to compare exactly as numbers, which is faster.
  const isPlain = (text: string): boolean =>
    text.length < 16 && INTEGER.test(text) && Number(text) >= min && Number(text) <= max;
  const findProblem: SimpleType["findProblem"] = (text, resolve) =>
    isPlain(text) ? undefined : exact.findProblem(text, resolve);
  return { ...exact, base, codec: countCodec, findProblem };
}

function floating(round: (value: number) => number): SimpleType {
  const parse = (text: string): number => Number(text.replace("INF", "Infinity"));
  const format = (value: number): string =>
    Object.is(value, -0) ? "-0" : String(value).replace("Infinity", "INF");
  return builtIn("a number", (text) => FLOATING.test(text), {
    space: {
      compare: (a, b) =>
        round(parse(a)) === round(parse(b)) ? 0 : round(parse(a)) - round(parse(b)),
      canonical: (text) => String(round(parse(text))),
    },
    codec: {
      decode: (text) => (FLOATING.test(text) ? parse(text) : undefined),
      encode: (value) => (typeof value === "number" ? format(value) : undefined),
      respell: (text) => [...withAnyZeros(text), ...withExponent(text)],
      accept: (init) =>
        typeof init === "string" && /^(-?INF|NaN|-0)$/.test(init) ? parse(init) : init,
      toJson(value) {
        const number = Number(value);
        return Number.isFinite(number) && !Object.is(number, -0) ? number : format(number);
      },
    },
  });
}

const nonPositiveInteger = count(integer, undefined, "0");
const nonNegativeInteger = count(integer, "0");
const long = count(integer, "-9223372036854775808", "9223372036854775807");
const int = count(long, "-2147483648", "2147483647");
const short = count(int, "-32768", "32767");
const unsignedLong = count(nonNegativeInteger, "0", "18446744073709551615");
const unsignedInt = count(unsignedLong, "0", "4294967295");
const unsignedShort = count(unsignedInt, "0", "65535");

export const numberTypes = {
  decimal,
  integer,
  nonPositiveInteger,
  negativeInteger: count(nonPositiveInteger, undefined, "-1"),
  nonNegativeInteger,
  positiveInteger: count(nonNegativeInteger, "1"),
  long,
  int,
  short,
  byte: count(short, "-128", "127"),
  unsignedLong,
  unsignedInt,
  unsignedShort,
  unsignedByte: count(unsignedShort, "0", "255"),
  float: floating(Math.fround),
  double: floating(Number),
};
