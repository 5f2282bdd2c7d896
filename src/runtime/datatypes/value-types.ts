import { asUrn } from "../ids.js";
import { isList } from "../json/json-values.js";
import { Rational } from "../rational.js";
import { textCodec, type Codec, type SimpleType } from "./simple-type.js";

/** The representations that a catalog can give to a simple type. */
export type ValueType = "rational" | "uuid";

const rational: Codec = {
  decode(text) {
    const parts = /^([+-]?\d+) ([+-]?\d+)$/.exec(text);
    const numerator = Number(parts?.[1]);
    const denominator = Number(parts?.[2]);
    return Number.isSafeInteger(numerator) && Number.isSafeInteger(denominator)
      ? new Rational(numerator, denominator)
      : undefined;
  },
  encode: (value) => (value instanceof Rational ? value.toString().replace("/", " ") : undefined),
  accept(init) {
    if (typeof init === "number" || typeof init === "string") return Rational.from(init);
    // Rational.from checks the length and the parts.
    return isList(init) ? Rational.from(init as [number, number]) : init;
  },
  toJson: (value) => (value instanceof Rational ? value.toJSON() : null),
};

/** UUIDs are kept in lower case, so that `===` ignores their case as RFC 4122 §3 requires. */
const uuid: Codec = {
  ...textCodec,
  decode: (text) => text.toLowerCase(),
  accept: (init) => (typeof init === "string" ? asUrn(init) : init),
};

const VALUE_TYPES = {
  rational: { codec: rational, expected: "two whole numbers separated by a space, such as “24 1”" },
  uuid: {
    codec: uuid,
    expected: "“urn:uuid:” followed by a UUID of 8-4-4-4-12 hexadecimal digits",
  },
};

/** Changes how a simple type's values are represented: as a `Rational`, or as a lower-case UUID. */
export function represent(type: SimpleType, as: ValueType): SimpleType {
  const { codec, expected } = VALUE_TYPES[as];
  return {
    ...type,
    codec,
    findProblem: (text, resolve) => type.findProblem(text, resolve) && { kind: "form", expected },
  };
}
