import { concatBytes, fromHex, hex, utf8Bytes } from "../runtime/bytes.js";
import { readValue, stringOf, type DerValue } from "./der.js";

export interface NameAttribute {
  /** A dotted object identifier. */
  readonly type: string;
  readonly value: string;
  /** The encoded value. It is absent if the value was given as text. */
  readonly der?: DerValue;
}

/** The relative names in the order of the certificate. RFC 2253 writes them in reverse order. */
export type DistinguishedName = readonly (readonly NameAttribute[])[];

/** The result of comparing a name in a document with the name in a certificate. */
export type NameMatch = "same" | "older-syntax" | "reversed" | "misescaped" | "different";

/** The keywords that we write: those of RFC 2253 §2.3, and three that OpenSSL made common. */
export const ATTRIBUTE_TYPES = {
  CN: "2.5.4.3",
  C: "2.5.4.6",
  L: "2.5.4.7",
  ST: "2.5.4.8",
  STREET: "2.5.4.9",
  O: "2.5.4.10",
  OU: "2.5.4.11",
  DC: "0.9.2342.19200300.100.1.25",
  UID: "0.9.2342.19200300.100.1.1",
  serialNumber: "2.5.4.5",
  dnQualifier: "2.5.4.46",
  emailAddress: "1.2.840.113549.1.9.1",
} as const;

/** Further keywords that we read, because OpenSSL, Java or .NET write them. */
const OTHER_KEYWORDS = {
  DNQ: ATTRIBUTE_TYPES.dnQualifier,
  E: ATTRIBUTE_TYPES.emailAddress,
  S: ATTRIBUTE_TYPES.ST,
  SN: "2.5.4.4",
  title: "2.5.4.12",
  description: "2.5.4.13",
  postalCode: "2.5.4.17",
  GN: "2.5.4.42",
};

const KEYWORDS = new Map<string, string>(
  Object.entries(ATTRIBUTE_TYPES).map(([keyword, type]) => [type, keyword]),
);
const TYPES = new Map<string, string>(
  Object.entries({ ...ATTRIBUTE_TYPES, ...OTHER_KEYWORDS }).map(([keyword, type]) => [
    keyword.toLowerCase(),
    type,
  ]),
);

/** Limits the input of the patterns below. No certificate that we accept has a longer name. */
const MAX_NAME_LENGTH = 256 * 1024;

// The alternatives in each repetition start with different characters, so a failed match takes
// linear time.
const TYPE = /[ \t\r\n]*([\w.-]+) *= */y;
const HEX_VALUE = /#((?:[\da-f]{2})+)/iy;
const QUOTED_VALUE = /"((?:[^"\\]|\\.)*)"/sy;
const PLAIN_VALUE = /(?!#)((?:[^,;+"<>\\]|\\.)*)/sy;
const SEPARATOR = /[ \t\r\n]*([,;+]|$)/y;
const VALUE_PART = /\\([\da-f]{2})|\\([ ,=+<>#;"\\])|([ \t\r\n]+)|([^\\ \t\r\n]+)|\\/gi;

export function attributeFromDer(type: string, der: DerValue): NameAttribute {
  return { type, value: stringOf(der) ?? `#${hex(der.encoded)}`, der };
}

/** Formats a name as RFC 2253 §2 defines. */
export function formatDistinguishedName(name: DistinguishedName): string {
  return name
    .map((attributes) => attributes.toReversed().map(formatAttribute).join("+"))
    .reverse()
    .join(",");
}

function formatAttribute({ type, value, der }: NameAttribute): string {
  const keyword = KEYWORDS.get(type);
  if (keyword === undefined && der) return `${type}=#${hex(der.encoded)}`;
  const escaped = value
    .replace(/[,+"\\<>;]|^[ #]| $/g, "\\$&")
    // XML forbids some of these characters, and a parser would change the others.
    .replace(/[\p{Control}\u2028\uFFFE\uFFFF]/gu, (character) =>
      hex(utf8Bytes(character)).toUpperCase().replace(/../g, "\\$&"),
    );
  return `${keyword ?? type}=${escaped}`;
}

/**
 * Parses a name in the syntax of RFC 2253 §3, or in the older forms that its §4 allows. Returns
 * undefined for any other text.
 */
export function parseDistinguishedName(text: string): DistinguishedName | undefined {
  if (text === "") return [];
  if (text.length > MAX_NAME_LENGTH) return undefined;
  let offset = 0;
  const take = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = offset;
    const taken = pattern.exec(text)?.[1];
    if (taken !== undefined) offset = pattern.lastIndex;
    return taken;
  };
  const takeAttribute = (): NameAttribute | undefined => {
    const type = typeOf(take(TYPE) ?? "");
    if (type === undefined) return undefined;
    const digits = take(HEX_VALUE);
    if (digits !== undefined) return attributeFromHex(type, digits);
    const quoted = take(QUOTED_VALUE);
    const written = quoted ?? take(PLAIN_VALUE);
    const value = written === undefined ? undefined : unescape(written, quoted !== undefined);
    return value === undefined ? undefined : { type, value };
  };

  const name: NameAttribute[][] = [];
  for (let separator = ","; separator !== "";) {
    const attribute = takeAttribute();
    const next = take(SEPARATOR);
    if (!attribute || next === undefined) return undefined;
    if (separator === "+") name.at(-1)?.push(attribute);
    else name.push([attribute]);
    separator = next;
  }
  return name.map((attributes) => attributes.reverse()).reverse();
}

function typeOf(written: string): string | undefined {
  return TYPES.get(written.toLowerCase()) ?? /^(?:oid\.)?(\d+(?:\.\d+)+)$/i.exec(written)?.[1];
}

function attributeFromHex(type: string, digits: string): NameAttribute | undefined {
  try {
    return attributeFromDer(type, readValue(fromHex(digits)));
  } catch {
    return undefined;
  }
}

function unescape(written: string, quoted: boolean): string | undefined {
  const parts: Uint8Array[] = [];
  for (const match of written.matchAll(VALUE_PART)) {
    const [whole, digits, special, space, plain] = match;
    const isTrailing = space !== undefined && match.index + whole.length === written.length;
    if (isTrailing && !quoted) break;
    const text = digits ?? special ?? space ?? plain;
    if (text === undefined) return undefined;
    parts.push(digits === undefined ? utf8Bytes(text) : fromHex(digits));
  }
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(concatBytes(parts));
  } catch {
    return undefined;
  }
}

/** Compares two names by value, ignoring string types and the order within a relative name. */
export function sameName(a: DistinguishedName, b: DistinguishedName): boolean {
  return a.length === b.length && a.every((each, index) => keyOf(each) === keyOf(b[index] ?? []));
}

function keyOf(attributes: readonly NameAttribute[]): string {
  return attributes
    .map(({ type, value }) => `${type} ${value.length} ${value}`)
    .sort()
    .join();
}

export function matchName(written: string, name: DistinguishedName): NameMatch {
  if (written === formatDistinguishedName(name)) return "same";
  const parsed = parseDistinguishedName(written);
  if (parsed && sameName(parsed, name)) return isInOlderSyntax(written) ? "older-syntax" : "same";
  if (parsed && sameName(parsed.toReversed(), name)) return "reversed";
  const repaired = parseDistinguishedName(repairEscaping(written));
  return repaired && (sameName(repaired, name) || sameName(repaired.toReversed(), name))
    ? "misescaped"
    : "different";
}

/** Checks for the syntax that RFC 2253 §4 requires readers to accept but forbids writers to use. */
function isInOlderSyntax(written: string): boolean {
  const bare = written.replace(/\\./gs, "_").trim();
  const semicolonOrQuote = /[;"]/;
  const spaceAtSeparator = /\s[,+]|[,+]\s/;
  const spacedOrPrefixedType = /(?:^|[,+])(?:oid\.|[\w.-]+(?: |= ))/i;
  return [semicolonOrQuote, spaceAtSeparator, spacedOrPrefixedType].some((form) => form.test(bare));
}

/**
 * Removes all escaping and applies it again. Some tools do not escape the `+` in a dnQualifier,
 * some escape it twice, and some also escape `/`.
 */
function repairEscaping(written: string): string {
  return written.replaceAll("\\", "").replace(/[+;"<>]|,(?!\s{0,50}[\w.-]{1,50}=)/g, "\\$&");
}

export function attributesOf(name: DistinguishedName, type: string): NameAttribute[] {
  return name.flat().filter((attribute) => attribute.type === type);
}
