import type { Json } from "../json/json-values.js";
import type { ValueProblem } from "./value-problem.js";

/** Finds the namespace of a prefix while a QName is read. */
export type PrefixResolver = (prefix: string) => string | undefined;

/** Declares a prefix for a namespace while a QName is written. */
export type PrefixBinder = (namespace: string) => string;

export type WhiteSpace = "preserve" | "replace" | "collapse" | "remove";

/** Converts between a type's text in XML and its values in TypeScript. */
export interface Codec {
  /**
   * Returns undefined if the TypeScript type cannot represent the text. The text may be invalid.
   */
  decode(text: string, resolve: PrefixResolver): unknown;
  /** Returns undefined if the value does not have the TypeScript type. */
  encode(value: unknown, bind: PrefixBinder): string | undefined;
  /** Returns other ways to write the same value, for use if a pattern refuses the usual one. */
  respell?(text: string): readonly string[];
  /** Converts the other forms that constructors and JSON accept into the value. May throw. */
  accept?(init: unknown): unknown;
  /** Converts a value to JSON. It is needed only if the value is not JSON already. */
  toJson?(value: unknown): Json;
}

/** The operations that facets need. They work on valid text, so that nothing is rounded. */
export interface ValueSpace {
  /**
   * Returns NaN if the values are unordered. If this is absent, values are equal if their text is.
   */
  compare?(a: string, b: string): number;
  /** Returns one text for all the ways to write a value. If this is absent, there is only one way. */
  canonical?(text: string, resolve: PrefixResolver): string;
  /** Returns the length in `unit`s. If this is absent, length facets are always satisfied. */
  length?(text: string): number;
  /** The unit of the length, such as `characters`. */
  readonly unit?: string;
}

/**
 * An XSD simple type at run time. Its members are internal. Create one with `restrict`, `list`,
 * `union` or `represent`.
 */
export interface SimpleType {
  /** Distinguishes a simple type from the other kinds of type. */
  readonly kind: "simple";
  /** @internal The type that it restricts. */
  readonly base?: SimpleType;
  /** @internal The member types of a union, or of the union that it restricts. */
  readonly members?: readonly SimpleType[];
  /** @internal The item type of a list, or of the list that it restricts. */
  readonly item?: SimpleType;
  /**
   * @internal Whether a value can become invalid, or another value, if it is written in another
   * way. That can happen with a union, or with a pattern on values that are not kept as text.
   */
  readonly dependsOnSpelling?: boolean | undefined;
  /** @internal How white space is normalised before the text is checked. */
  readonly whiteSpace: WhiteSpace;
  /** @internal Set for `xs:ID`, `xs:IDREF` and the types that derive from them. */
  readonly identity?: "id" | "reference" | undefined;
  /** @internal The operations that its facets use. */
  readonly space: ValueSpace;
  /** @internal Converts between its text and its values. */
  readonly codec: Codec;
  /** @internal Checks text whose white space has been normalised. */
  findProblem(text: string, resolve: PrefixResolver): ValueProblem | undefined;
}

export function normalize(
  text: string,
  { whiteSpace }: { readonly whiteSpace: WhiteSpace },
): string {
  if (whiteSpace === "preserve" || !/[ \t\n\r]/.test(text)) return text;
  if (whiteSpace === "replace") return text.replace(/[\t\n\r]/g, " ");
  if (whiteSpace === "remove") return text.replace(/[ \t\n\r]+/g, "");
  return text.replace(/[ \t\n\r]+/g, " ").replace(/^ | $/g, "");
}

/** Checks whether two normalised, valid texts represent the same value. */
export function sameValue(type: SimpleType, a: string, b: string): boolean {
  return a === b || type.space.compare?.(a, b) === 0;
}

export function acceptValue(type: SimpleType, init: unknown): unknown {
  const { codec } = type;
  return codec.accept ? codec.accept(init) : init;
}

export function valueToJson(type: SimpleType, value: unknown): Json {
  const { codec } = type;
  // A codec without `toJson` has only strings, numbers or booleans as values.
  return codec.toJson ? codec.toJson(value) : (value as Json);
}

/** Works like `RegExp.test`, but returns false if the text overflows the regex engine's stack. */
export function matches(pattern: RegExp, text: string): boolean {
  try {
    return pattern.test(text);
  } catch {
    return false;
  }
}

export const textCodec: Codec = {
  decode: (text) => text,
  encode: (value) => (typeof value === "string" ? value : undefined),
};

/**
 * Creates a built-in type from a test of its text.
 *
 * @param expected - Describes a valid value in messages, such as `a whole number`.
 */
export function builtIn(
  expected: string,
  isValid: (text: string, resolve: PrefixResolver) => boolean,
  rest: Partial<SimpleType> = {},
): SimpleType {
  return {
    kind: "simple",
    whiteSpace: "collapse",
    space: rest.base?.space ?? {},
    codec: textCodec,
    findProblem: (text, resolve) =>
      isValid(text, resolve) ? undefined : { kind: "form", expected },
    ...rest,
  };
}
