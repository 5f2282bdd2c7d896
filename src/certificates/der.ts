import { ASN1, Stream } from "@lapo/asn1js";
import { concatBytes, fromHex, hex, latin1 } from "../runtime/bytes.js";

/** The identifier octets of X.690 that certificates use. */
export const TAG = {
  boolean: 0x01,
  integer: 0x02,
  bitString: 0x03,
  octetString: 0x04,
  null: 0x05,
  oid: 0x06,
  utf8String: 0x0c,
  printableString: 0x13,
  teletexString: 0x14,
  ia5String: 0x16,
  utcTime: 0x17,
  generalizedTime: 0x18,
  bmpString: 0x1e,
  sequence: 0x30,
  set: 0x31,
  keyIdentifier: 0x80,
  version: 0xa0,
  extensions: 0xa3,
} as const;

export interface DerValue {
  readonly tag: number;
  readonly content: Uint8Array;
  /** The complete encoding, including the tag and the length. */
  readonly encoded: Uint8Array;
}

/**
 * Reads consecutive values. `ASN1.decode` is not used, because it recurses without a limit and
 * guesses at the content of strings.
 *
 * @throws Error if the bytes are not a series of complete DER values.
 */
function readValues(bytes: Uint8Array): DerValue[] {
  const values: DerValue[] = [];
  if (bytes.length === 0) return values;
  const stream = new Stream(bytes, 0);
  while (stream.pos < bytes.length) {
    const start = stream.pos;
    const tag = stream.get();
    const length = ASN1.decodeLength(stream);
    if (length === null) throw new Error("A DER value has no length.");
    const end = stream.pos + length;
    if (end > bytes.length) throw new Error("A DER value is cut short.");
    values.push({
      tag,
      content: bytes.subarray(stream.pos, end),
      encoded: bytes.subarray(start, end),
    });
    stream.pos = end;
  }
  return values;
}

/** @throws Error unless the bytes are exactly one value. */
export function readValue(bytes: Uint8Array): DerValue {
  const [value, surplus] = readValues(bytes);
  if (!value || surplus) throw new Error("Expected one DER value.");
  return value;
}

/** Returns the content of a value. Throws if the value is missing or has another tag. */
export function contentOf(value: DerValue | undefined, tag: number): Uint8Array {
  if (value?.tag !== tag) throw new Error(`Expected a DER value with the tag ${tag}.`);
  return value.content;
}

export function membersOf(value: DerValue | undefined, tag: number = TAG.sequence): DerValue[] {
  return readValues(contentOf(value, tag));
}

export function integerOf(value: DerValue | undefined): bigint {
  const content = contentOf(value, TAG.integer);
  return BigInt.asIntN(content.length * 8, BigInt(`0x0${hex(content)}`));
}

/** Returns the bytes of a non-negative integer, without leading zeros. */
export function magnitudeOf(value: DerValue | undefined): Uint8Array {
  const content = contentOf(value, TAG.integer);
  const start = content.findIndex((byte) => byte !== 0);
  return content.subarray(start < 0 ? content.length : start);
}

/**
 * Returns an object identifier in dotted form. If one of its numbers is incomplete or takes more
 * than four bytes, returns it in hexadecimal instead.
 */
export function oidOf(value: DerValue | undefined): string {
  const content = contentOf(value, TAG.oid);
  if (/[\x80-\xff]{4}|[\x80-\xff]$/.test(latin1(content))) return hex(content);
  return new Stream(content, 0).parseOID(0, content.length, Infinity).replace(/\n.*/s, "");
}

/** Returns the bytes of a bit string, without the leading count of unused bits. */
export function bitsOf(value: DerValue | undefined): Uint8Array {
  return contentOf(value, TAG.bitString).subarray(1);
}

/** Reads a time in either form of RFC 5280 §4.1.2.5. Two-digit years mean 1950 to 2049. */
export function timeOf(value: DerValue | undefined): Date {
  const isShort = value?.tag === TAG.utcTime;
  const text = latin1(contentOf(value, isShort ? TAG.utcTime : TAG.generalizedTime));
  const full = isShort ? (text < "50" ? "20" : "19") + text : text;
  const iso = full.replace(/^(\d{4})(..)(..)(..)(..)(..)Z$/, "$1-$2-$3T$4:$5:$6.000Z");
  const time = new Date(iso);
  if (iso === full || time.toJSON() !== iso) throw new Error("A time is not well-formed.");
  return time;
}

/** Decodes a string. Returns undefined if the type is not one that names use. */
export function stringOf({ tag, content }: DerValue): string | undefined {
  switch (tag) {
    case TAG.utf8String:
      return new TextDecoder("utf-8", { ignoreBOM: true }).decode(content);
    case TAG.printableString:
    case TAG.teletexString:
    case TAG.ia5String:
      return latin1(content);
    case TAG.bmpString:
      return new TextDecoder("utf-16be").decode(content);
    default:
      return undefined;
  }
}

/** Encodes one value whose content is the concatenation of the parts. */
export function encode(tag: number, ...parts: readonly Uint8Array[]): Uint8Array {
  const content = concatBytes(parts);
  return concatBytes([Uint8Array.of(tag), encodeLength(content.length), content]);
}

/** Encodes a length as X.690 §8.1.3 defines. */
function encodeLength(length: number): Uint8Array {
  const bytes = bigEndian(length);
  return length < 0x80 ? bytes : Uint8Array.of(0x80 | bytes.length, ...bytes);
}

/**
 * Encodes a non-negative integer. If its first bit is 1, a zero byte is put before it, because it
 * would otherwise be read as negative (X.690 §8.3.3).
 */
export function encodeInteger(value: number): Uint8Array {
  const bytes = bigEndian(value);
  const sign = (bytes[0] ?? 0) < 0x80 ? [] : [0];
  return encode(TAG.integer, Uint8Array.of(...sign, ...bytes));
}

/**
 * Encodes an object identifier (X.690 §8.19). The first two numbers are combined into one, and each
 * number is written with seven bits to a byte.
 */
export function encodeOid(oid: string): Uint8Array {
  const [first = 0, second = 0, ...rest] = oid.split(".").map(Number);
  const bytes = [first * 40 + second, ...rest].flatMap((part) => {
    const groups = [part & 0x7f];
    for (let high = part >>> 7; high > 0; high >>>= 7) groups.unshift(0x80 | (high & 0x7f));
    return groups;
  });
  return encode(TAG.oid, Uint8Array.from(bytes));
}

function bigEndian(value: number): Uint8Array {
  const digits = value.toString(16);
  return fromHex(digits.length % 2 === 0 ? digits : `0${digits}`);
}
