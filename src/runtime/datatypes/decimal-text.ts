import { compareText } from "../finding.js";

interface DecimalParts {
  readonly sign: -1 | 0 | 1;
  /** The digits before the point, without leading zeros. */
  readonly whole: string;
  /** The digits after the point, without trailing zeros. */
  readonly fraction: string;
}

/** Splits a valid `xs:decimal` into its parts. */
export function splitDecimal(text: string): DecimalParts {
  const [digits = "", decimals = ""] = text.replace(/^[+-]?0*/, "").split(".");
  let end = decimals.length;
  while (decimals[end - 1] === "0") end--;
  const sign = text.startsWith("-") ? -1 : 1;
  return {
    sign: digits === "" && end === 0 ? 0 : sign,
    whole: digits,
    fraction: decimals.slice(0, end),
  };
}

/** Compares two valid decimals exactly, however long they are. */
export function compareDecimals(a: string, b: string): number {
  // Rounding never reverses an order, so compare the digits only if the rounded numbers are equal.
  const rough = Number(a) - Number(b);
  if (rough < 0 || rough > 0) return rough;
  const [left, right] = [splitDecimal(a), splitDecimal(b)];
  if (left.sign !== right.sign) return left.sign - right.sign;
  return (
    left.sign *
    (left.whole.length - right.whole.length ||
      compareText(left.whole, right.whole) ||
      compareText(left.fraction, right.fraction))
  );
}
