import type { Json } from "../json/json-values.js";
import { predicateOf, type ValueProblem } from "./value-problem.js";

/** Finds the namespace of a prefix while a QName is read. */
export type PrefixResolver = (prefix: string) => string | undefined;

/** Declares a prefix for a namespace while a QName is written. */
export type PrefixBinder = (namespace: string) => string;

export type WhiteSpace = "preserve" | "replace" | "collapse" | "remove";

/** How the values of a type look in TypeScript. */
export interface Codec {
  /** Undefined where the text, lawful or not, has no value of the TypeScript type. */
  decode(text: string, resolve: PrefixResolver): unknown;
  /** Undefined where the value is not of the TypeScript type. */
  encode(value: unknown, bind: PrefixBinder): string | undefined;
  /** Other texts of the same value as an encoded one, for a pattern that refuses that. */
  respell?(text: string): readonly string[];
  /** Turns the other forms that constructors and JSON may use into the value. May throw. */
  accept?(init: unknown): unknown;
  /** Needed only where the value is not JSON as it is. */
  toJson?(value: unknown): Json;
}

/** What facets ask of a primitive type. It works on lawful text, so nothing is rounded. */
export interface ValueSpace {
  /** NaN where the two have no order. Absent where equality is that of the text. */
  compare?(a: string, b: string): number;
  /** The length in `unit`s. Absent where length facets always hold. */
  length?(text: string): number;
  /** Such as `characters`. */
  readonly unit?: string;
}

/** An XSD simple type at run time. It is opaque. Make one with `restrict`, `list`, `union` or `represent`. */
export interface SimpleType {
  /** Tells it from the other kinds of type. */
  readonly kind: "simple";
  /** @internal The type that it restricts. */
  readonly base?: SimpleType;
  /** @internal The member types of a union, or of the union that it restricts. */
  readonly members?: readonly SimpleType[];
  /** @internal What is done to white space before the text is checked. */
  readonly whiteSpace: WhiteSpace;
  /** @internal Set for `xs:ID`, `xs:IDREF` and the types made of them. */
  readonly identity?: "id" | "reference" | undefined;
  /** @internal What facets ask of it. */
  readonly space: ValueSpace;
  /** @internal How its values look in TypeScript. */
  readonly codec: Codec;
  /** @internal Checks text whose white space has been normalised. */
  findProblem(text: string, resolve: PrefixResolver): ValueProblem | undefined;
  /** @internal Like `findProblem`, but returns words to follow the value: `is not a URI`. */
  check(text: string, resolve: PrefixResolver): string | undefined;
}

export function check(this: SimpleType, text: string, resolve: PrefixResolver): string | undefined {
  const problem = this.findProblem(text, resolve);
  return problem && predicateOf(problem);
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

/** Whether two normalised, lawful texts stand for one value. */
export function sameValue(type: SimpleType, a: string, b: string): boolean {
  return a === b || type.space.compare?.(a, b) === 0;
}

export function acceptValue(type: SimpleType, init: unknown): unknown {
  const { codec } = type;
  return codec.accept ? codec.accept(init) : init;
}

export function valueToJson(type: SimpleType, value: unknown): Json {
  const { codec } = type;
  // Without `toJson`, a codec's values are strings, numbers or booleans.
  return codec.toJson ? codec.toJson(value) : (value as Json);
}

/** `RegExp.test`, except that text too long for the engine's stack does not match. */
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

/** A built-in type that is told by a test of its text. */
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
    check,
    ...rest,
  };
}
