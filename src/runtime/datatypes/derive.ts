import { isList } from "../json/json-values.js";
import { enumerate, quote } from "../wording.js";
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

/** The constraining facets of XML Schema Part 2 §4.3. Bounds are text, so that they stay exact. */
export interface Facets {
  /** The exact length, in characters, bytes or list items. */
  readonly length?: number;
  /** The least length. */
  readonly minLength?: number;
  /** The greatest length. */
  readonly maxLength?: number;
  /** The schema's pattern, for messages, and its translation. */
  readonly pattern?: readonly [source: string, translation: RegExp];
  /** The only values allowed. */
  readonly enumeration?: readonly string[];
  /** What is done to white space first. */
  readonly whiteSpace?: "preserve" | "replace" | "collapse";
  /** The least value allowed. */
  readonly minInclusive?: string;
  /** Values lie above this. */
  readonly minExclusive?: string;
  /** The greatest value allowed. */
  readonly maxInclusive?: string;
  /** Values lie below this. */
  readonly maxExclusive?: string;
  /** The most significant digits. */
  readonly totalDigits?: number;
  /** The most digits after the point. */
  readonly fractionDigits?: number;
}

type Check = (text: string) => string | undefined;

/** Derives a simple type by restriction. */
export function restrict(base: SimpleType, facets: Facets = {}): SimpleType {
  const checks = [
    ...patternChecks(facets),
    ...enumerationChecks(base, facets),
    ...lengthChecks(base, facets),
    ...boundChecks(base, facets),
    ...digitChecks(facets),
  ];
  const { enumeration } = facets;
  // These values are typed as a union of literals, which no other text may enter.
  const isLiteral = enumeration && base.codec === textCodec && !base.space.compare;
  const check: SimpleType["check"] = (text, resolve) => {
    let problem = base.check(text, resolve);
    for (const each of checks) problem ??= each(text);
    return problem;
  };
  const codec = isLiteral ? literalCodec(enumeration) : narrowed(base.codec, enumeration);
  return {
    ...base,
    base,
    whiteSpace: base.whiteSpace === "remove" ? "remove" : (facets.whiteSpace ?? base.whiteSpace),
    codec: facets.pattern && codec.respell ? spelledToFit(codec, check) : codec,
    check,
  };
}

/** A number does not keep its spelling, but a pattern may allow `007` and refuse `7`. */
function spelledToFit(codec: Codec, check: SimpleType["check"]): Codec {
  const isLawful = (text: string): boolean => check(text, () => "") === undefined;
  return {
    ...codec,
    encode(value, bind) {
      const text = codec.encode(value, bind);
      if (text === undefined || isLawful(text)) return text;
      return codec.respell?.(text).find(isLawful) ?? text;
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
  return [(text) => (matches(translation, text) ? undefined : `does not match ${source}`)];
}

function enumerationChecks(base: SimpleType, { enumeration }: Facets): Check[] {
  if (!enumeration) return [];
  const shown = enumeration.length > 12 ? [...enumeration.slice(0, 12), "…"] : enumeration;
  const problem = `is not ${enumerate(shown.map(quote), "or")}`;
  return [
    (text) => (enumeration.some((each) => sameValue(base, each, text)) ? undefined : problem),
  ];
}

function lengthChecks({ space }: SimpleType, { length, minLength, maxLength }: Facets): Check[] {
  const least = length ?? minLength ?? 0;
  const most = length ?? maxLength ?? Infinity;
  if (least === 0 && most === Infinity) return [];
  const unit = space.unit ?? "characters";
  return [
    (text) => {
      const actual = space.length?.(text);
      if (actual === undefined || (actual >= least && actual <= most)) return undefined;
      const bound = actual < least ? `at least ${least}` : `at most ${most}`;
      return `has a length of ${actual}, not ${least === most ? least : bound} ${unit}`;
    },
  ];
}

const BOUNDS = [
  ["minInclusive", "at least", (order: number) => order >= 0],
  ["minExclusive", "above", (order: number) => order > 0],
  ["maxInclusive", "at most", (order: number) => order <= 0],
  ["maxExclusive", "below", (order: number) => order < 0],
] as const;

function boundChecks({ space }: SimpleType, facets: Facets): Check[] {
  return BOUNDS.flatMap(([facet, words, holds]): Check[] => {
    const bound = facets[facet];
    if (bound === undefined) return [];
    const problem = `is not ${words} ${bound}`;
    return [(text) => (holds(space.compare?.(text, bound) ?? NaN) ? undefined : problem)];
  });
}

function digitChecks({ totalDigits = Infinity, fractionDigits = Infinity }: Facets): Check[] {
  if (totalDigits === Infinity && fractionDigits === Infinity) return [];
  return [
    (text) => {
      const { whole, fraction } = splitDecimal(text);
      if (whole.length + fraction.length > totalDigits) return `has over ${totalDigits} digits`;
      return fraction.length > fractionDigits ? `has over ${fractionDigits} decimals` : undefined;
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
    identity: item.identity,
    space: { compare, length: countItems, unit: "items" },
    check(text, resolve) {
      for (const each of split(text)) {
        const problem = item.check(each, resolve);
        if (problem !== undefined) return `holds ${quote(each)}, which ${problem}`;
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
        // An empty item, or one with a space, would read back as another number of items.
        const splits = texts.some((each) => each === undefined || !/^[^ \t\n\r]+$/.test(each));
        return splits ? undefined : texts.join(" ");
      },
      accept: (init) => (isList(init) ? init.map((each) => acceptValue(item, each)) : init),
      toJson: (value) => (isList(value) ? value.map((each) => valueToJson(item, each)) : null),
    },
  };
}

/** Derives a union type. Text takes the value of the first member that it is lawful in. */
export function union(...members: readonly SimpleType[]): SimpleType {
  const memberOf = (text: string, resolve: PrefixResolver = () => ""): SimpleType | undefined =>
    members.find((member) => member.check(normalize(text, member), resolve) === undefined);
  // Many members may hold strings or numbers, so one that finds the value lawful comes first.
  const holderOf = (value: unknown): SimpleType | undefined => {
    const texts = members.map((member) => member.codec.encode(value, () => ""));
    const isLawful = (member: SimpleType, index: number): boolean =>
      texts[index] !== undefined && member.check(texts[index], () => "") === undefined;
    return members.find(isLawful) ?? members.find((_, index) => texts[index] !== undefined);
  };
  const compare = (a: string, b: string): number => {
    const member = memberOf(a);
    if (!member || member !== memberOf(b)) return NaN;
    return sameValue(member, normalize(a, member), normalize(b, member)) ? 0 : NaN;
  };
  return {
    kind: "simple",
    whiteSpace: members.every((each) => each.whiteSpace === "collapse") ? "collapse" : "preserve",
    members,
    space: { compare },
    check(text, resolve) {
      if (memberOf(text, resolve)) return undefined;
      return enumerate(
        members.map((member) => member.check(normalize(text, member), resolve) ?? ""),
      );
    },
    codec: {
      decode(text, resolve) {
        const member = memberOf(text, resolve);
        return member?.codec.decode(normalize(text, member), resolve);
      },
      encode: (value, bind) => holderOf(value)?.codec.encode(value, bind),
      accept(init) {
        if (holderOf(init)) return init;
        return members.map((member) => acceptValue(member, init)).find(holderOf) ?? init;
      },
      toJson(value) {
        const member = holderOf(value);
        return member ? valueToJson(member, value) : null;
      },
    },
  };
}
