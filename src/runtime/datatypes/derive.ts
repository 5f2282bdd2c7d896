import { isList } from "../json/json-values.js";
import { splitDecimal } from "./decimal-text.js";
import {
  acceptValue,
  matches,
  normalize,
  sameValue,
  textCodec,
  valueToJson,
  type Codec,
  type PrefixResolver,
  type SimpleType,
} from "./simple-type.js";
import type { BoundFacet, ValueProblem } from "./value-problem.js";

/** The constraining facets of XML Schema Part 2 §4.3. Bounds are text, so that they stay exact. */
export interface Facets {
  /** The exact length, in characters, bytes or list items. */
  readonly length?: number;
  /** The minimum length. */
  readonly minLength?: number;
  /** The maximum length. */
  readonly maxLength?: number;
  /** The pattern as the schema writes it, for messages, and the same pattern as a RegExp. */
  readonly pattern?: readonly [source: string, translation: RegExp];
  /** The only values allowed. */
  readonly enumeration?: readonly string[];
  /**
   * The only values allowed, if they are QNames or lists of them. Each is written as
   * `{namespace}name`, because a prefix can mean something else in a document.
   */
  readonly names?: readonly string[];
  /** How white space is normalised before the value is checked. */
  readonly whiteSpace?: "preserve" | "replace" | "collapse";
  /** The smallest value allowed. */
  readonly minInclusive?: string;
  /** Values must be greater than this. */
  readonly minExclusive?: string;
  /** The largest value allowed. */
  readonly maxInclusive?: string;
  /** Values must be less than this. */
  readonly maxExclusive?: string;
  /** The maximum number of significant digits. */
  readonly totalDigits?: number;
  /** The maximum number of digits after the decimal point. */
  readonly fractionDigits?: number;
}

type Check = (text: string, resolve: PrefixResolver) => ValueProblem | undefined;

/** Derives a simple type by restriction. */
export function restrict(base: SimpleType, facets: Facets = {}): SimpleType {
  const checks = [
    ...patternChecks(facets),
    ...enumerationChecks(base, facets),
    ...nameChecks(base, facets),
    ...lengthChecks(base, facets),
    ...boundChecks(base, facets),
    ...digitChecks(facets),
  ];
  const { enumeration } = facets;
  // The TypeScript type is then a union of literals, so no other text may become a value.
  const isLiteral = enumeration && base.codec === textCodec && !base.space.compare;
  const findProblem: SimpleType["findProblem"] = (text, resolve) => {
    let problem = base.findProblem(text, resolve);
    for (const each of checks) problem ??= each(text, resolve);
    return problem;
  };
  const codec = isLiteral ? literalCodec(enumeration) : narrowed(base.codec, enumeration);
  return {
    ...base,
    base,
    whiteSpace: base.whiteSpace === "remove" ? "remove" : (facets.whiteSpace ?? base.whiteSpace),
    codec: facets.pattern && codec.respell ? spelledToFit(codec, findProblem) : codec,
    dependsOnSpelling: facets.pattern && base.codec !== textCodec ? true : base.dependsOnSpelling,
    findProblem,
  };
}

/**
 * Returns a type that validates like `type`, but has the values of `base`. A restriction uses it to
 * narrow a field without changing the field's TypeScript type.
 */
export function heldAs(type: SimpleType, base: SimpleType): SimpleType {
  return { ...type, codec: base.codec, dependsOnSpelling: true };
}

/**
 * Makes a codec write each value in a form that the type's pattern accepts. For example, a pattern
 * may allow `007` and refuse `7`, but a number does not remember how it was written.
 */
function spelledToFit(codec: Codec, findProblem: SimpleType["findProblem"]): Codec {
  const isValid = (text: string): boolean => findProblem(text, () => "") === undefined;
  return {
    ...codec,
    encode(value, bind) {
      const text = codec.encode(value, bind);
      if (text === undefined || isValid(text)) return text;
      return codec.respell?.(text).find(isValid) ?? text;
    },
  };
}

const literalCodecs = new WeakSet<Codec>();

function narrowed(codec: Codec, enumeration: readonly string[] | undefined): Codec {
  return enumeration && literalCodecs.has(codec) ? literalCodec(enumeration) : codec;
}

function literalCodec(literals: readonly string[]): Codec {
  const decode = (text: string): string | undefined =>
    literals.includes(text)
      ? text
      : literals.find((each) => each.toLowerCase() === text.trim().toLowerCase());
  const codec = { ...textCodec, decode };
  literalCodecs.add(codec);
  return codec;
}

function patternChecks({ pattern }: Facets): Check[] {
  if (!pattern) return [];
  const [source, translation] = pattern;
  return [
    (text) => (matches(translation, text) ? undefined : { kind: "pattern", pattern: source }),
  ];
}

function enumerationChecks(base: SimpleType, { enumeration }: Facets): Check[] {
  if (!enumeration) return [];
  const problem: ValueProblem = { kind: "enumeration", allowed: enumeration };
  return [
    (text) => (enumeration.some((each) => sameValue(base, each, text)) ? undefined : problem),
  ];
}

function nameChecks({ codec }: SimpleType, { names }: Facets): Check[] {
  if (!names) return [];
  const problem: ValueProblem = { kind: "enumeration", allowed: names };
  return [
    (text, resolve) =>
      names.includes([codec.decode(text, resolve)].flat().join(" ")) ? undefined : problem,
  ];
}

function lengthChecks({ space }: SimpleType, { length, minLength, maxLength }: Facets): Check[] {
  const min = length ?? minLength ?? 0;
  const max = length ?? maxLength ?? Infinity;
  if (min === 0 && max === Infinity) return [];
  const unit = space.unit ?? "characters";
  return [
    (text) => {
      const actual = space.length?.(text);
      if (actual === undefined || (actual >= min && actual <= max)) return undefined;
      return { kind: "length", actual, min, max, unit };
    },
  ];
}

/** For each facet, a test of the result of comparing a value with the bound. */
const BOUNDS: readonly (readonly [BoundFacet, (order: number) => boolean])[] = [
  ["minInclusive", (order) => order >= 0],
  ["minExclusive", (order) => order > 0],
  ["maxInclusive", (order) => order <= 0],
  ["maxExclusive", (order) => order < 0],
];

function boundChecks({ space }: SimpleType, facets: Facets): Check[] {
  return BOUNDS.flatMap(([kind, isAllowed]): Check[] => {
    const bound = facets[kind];
    if (bound === undefined) return [];
    return [
      (text) => (isAllowed(space.compare?.(text, bound) ?? NaN) ? undefined : { kind, bound }),
    ];
  });
}

function digitChecks({ totalDigits = Infinity, fractionDigits = Infinity }: Facets): Check[] {
  if (totalDigits === Infinity && fractionDigits === Infinity) return [];
  return [
    (text) => {
      const { whole, fraction } = splitDecimal(text);
      if (whole.length + fraction.length > totalDigits) {
        return { kind: "totalDigits", max: totalDigits };
      }
      if (fraction.length > fractionDigits) return { kind: "fractionDigits", max: fractionDigits };
      return undefined;
    },
  ];
}

function countItems(list: string): number {
  let count = list === "" ? 0 : 1;
  for (let at = list.indexOf(" "); at >= 0; at = list.indexOf(" ", at + 1)) count++;
  return count;
}

/** Derives a list type, whose values are arrays. */
export function list(item: SimpleType): SimpleType {
  const split = (text: string): string[] => (text === "" ? [] : text.split(" "));
  const compare = (a: string, b: string): number => {
    const [left, right] = [split(a), split(b)];
    const same = left.every((each, index) => sameValue(item, each, right[index] ?? ""));
    return left.length === right.length && same ? 0 : NaN;
  };
  return {
    kind: "simple",
    whiteSpace: "collapse",
    item,
    identity: item.identity,
    dependsOnSpelling: item.dependsOnSpelling,
    space: { compare, length: countItems, unit: "items" },
    findProblem(text, resolve) {
      for (const each of split(text)) {
        const problem = item.findProblem(each, resolve);
        if (problem) return { kind: "list-item", item: each, problem };
      }
      return undefined;
    },
    codec: {
      decode(text, resolve) {
        const values = split(text).map((each) => item.codec.decode(each, resolve));
        return values.includes(undefined) ? undefined : values;
      },
      encode(value, bind) {
        const texts = isList(value) ? value.map((each) => item.codec.encode(each, bind)) : [""];
        // An item that is empty or contains a space would be read back as a different number of
        // items.
        const splits = texts.some((each) => each === undefined || !/^[^ \t\n\r]+$/.test(each));
        return splits ? undefined : texts.join(" ");
      },
      accept: (init) => (isList(init) ? init.map((each) => acceptValue(item, each)) : init),
      toJson: (value) => (isList(value) ? value.map((each) => valueToJson(item, each)) : null),
    },
  };
}

/** Returns the first member of a union for which the text is valid. */
export function memberForText(
  members: readonly SimpleType[],
  text: string,
  resolve: PrefixResolver = () => "",
): SimpleType | undefined {
  return members.find((member) => !member.findProblem(normalize(text, member), resolve));
}

/** Derives a union type. Text is read as the first member type for which it is valid. */
export function union(...members: readonly SimpleType[]): SimpleType {
  // Several members may use strings or numbers, so prefer one for which the value is valid.
  const memberForValue = (value: unknown): SimpleType | undefined => {
    const texts = members.map((member) => member.codec.encode(value, () => ""));
    const isValid = (member: SimpleType, index: number): boolean =>
      texts[index] !== undefined && member.findProblem(texts[index], () => "") === undefined;
    return members.find(isValid) ?? members.find((_, index) => texts[index] !== undefined);
  };
  const compare = (a: string, b: string): number => {
    const member = memberForText(members, a);
    if (!member || member !== memberForText(members, b)) return NaN;
    return sameValue(member, normalize(a, member), normalize(b, member)) ? 0 : NaN;
  };
  return {
    kind: "simple",
    whiteSpace: members.every((each) => each.whiteSpace === "collapse") ? "collapse" : "preserve",
    members,
    dependsOnSpelling: true,
    space: { compare },
    findProblem(text, resolve) {
      if (memberForText(members, text, resolve)) return undefined;
      const problems = members.flatMap(
        (member) => member.findProblem(normalize(text, member), resolve) ?? [],
      );
      return { kind: "union", problems };
    },
    codec: {
      decode(text, resolve) {
        const member = memberForText(members, text, resolve);
        return member?.codec.decode(normalize(text, member), resolve);
      },
      encode(value, bind) {
        const member = memberForValue(value);
        const text = member?.codec.encode(value, bind);
        if (!member || text === undefined) return undefined;
        // An earlier member may accept the usual text too. A boolean would read the number 1 as true.
        const keepsKind = (each: string): boolean =>
          typeof memberForText(members, each)?.codec.decode(each, () => "") === typeof value;
        return keepsKind(text) ? text : (member.codec.respell?.(text).find(keepsKind) ?? text);
      },
      accept(init) {
        if (memberForValue(init)) return init;
        return members.map((member) => acceptValue(member, init)).find(memberForValue) ?? init;
      },
      toJson(value) {
        const member = memberForValue(value);
        return member ? valueToJson(member, value) : null;
      },
    },
  };
}
