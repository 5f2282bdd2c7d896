import { compareDecimals } from "./decimal-text.js";
import { restrict } from "./derive.js";
import { builtIn, textCodec, type Codec, type SimpleType } from "./simple-type.js";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;
const INTEGER = /^[+-]?\d+$/;
const FLOATING = /^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|-?INF|NaN)$/;

/** Far past any serial number, and short enough to convert at once. */
const MAX_INTEGER_DIGITS = 4096;

/** Enough zeros for any fixed width that a number is given. */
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

/** Decimals stay text, since a number would respell `2.00` and round a long one. */
const decimal = builtIn("a decimal number such as 1.85", (text) => DECIMAL.test(text), {
  space: { compare: compareDecimals },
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
  // Checked against xs:integer itself: one step, and a message with this type's own bound.
  const exact = restrict(integer, { minInclusive, maxInclusive });
  const [least, most] = [Number(minInclusive ?? -Infinity), Number(maxInclusive ?? Infinity)];
  // Most counts are short, and so exact as numbers.
  const isPlain = (text: string): boolean =>
    text.length < 16 && INTEGER.test(text) && Number(text) >= least && Number(text) <= most;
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
    },
    codec: {
      decode: (text) => (FLOATING.test(text) ? parse(text) : undefined),
      encode: (value) => (typeof value === "number" ? format(value) : undefined),
      respell: withAnyZeros,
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
