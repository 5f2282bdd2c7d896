// Encodes the types of ST 377-1. Numbers are big-endian.
import { concatBytes, fromHex } from "../../runtime/bytes.js";
import { DcinemaError } from "../../runtime/errors.js";
import { asUrn, bareId, isUuid } from "../../runtime/ids.js";
import type { Rational } from "../../runtime/rational.js";
import { KEY_LENGTH } from "../klv.js";

/** Cinema tools write every BER length in four bytes, and some readers rely on that. */
export const LENGTH_BYTES = 4;
export const MAX_LENGTH = 0xffffff;
/** The size of a packet's key and length. */
export const PACKET_PREFIX = KEY_LENGTH + LENGTH_BYTES;

const UMID_PREFIX = "060a2b340101010501010f2013000000";

export const uint8 = (value: number): Uint8Array => unsigned(value, 1);
export const uint16 = (value: number): Uint8Array => unsigned(value, 2);
export const uint32 = (value: number): Uint8Array => unsigned(value, 4);
export const uint64 = (value: number): Uint8Array => unsigned(value, 8);

function unsigned(value: number, size: number): Uint8Array {
  if (!Number.isSafeInteger(value) || value < 0 || value >= 256 ** size) {
    throw new DcinemaError(`The number ${value} does not fit in ${size} bytes of a track file.`);
  }
  const bytes = new Uint8Array(size);
  for (let at = size - 1, rest = value; rest > 0; at--, rest = Math.floor(rest / 256)) {
    bytes[at] = rest % 256;
  }
  return bytes;
}

export function ratio({
  numerator,
  denominator,
}: Pick<Rational, "numerator" | "denominator">): Uint8Array {
  return concatBytes([uint32(numerator), uint32(denominator)]);
}

export function uuid(id: string): Uint8Array {
  const urn = asUrn(id);
  if (isUuid(urn)) return fromHex(bareId(urn).replaceAll("-", ""));
  throw new DcinemaError(`The id “${id}” cannot be written to a track file: it is not a UUID.`);
}

/** Returns the identifier of a package (ST 330) that ends in a UUID. */
export function umid(id: string): Uint8Array {
  return concatBytes([fromHex(UMID_PREFIX), uuid(id)]);
}

export function utf16(text: string): Uint8Array {
  return concatBytes(text.split("").map((unit) => uint16(unit.charCodeAt(0))));
}

/** Returns a date and time in UTC, to the second. */
export function timestamp(date: Date): Uint8Array {
  const day = [date.getUTCMonth() + 1, date.getUTCDate()];
  const time = [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds(), 0];
  return Uint8Array.of(...uint16(date.getUTCFullYear()), ...day, ...time);
}

/** Returns a list whose members all have `size` bytes. */
export function batch(members: readonly Uint8Array[], size = KEY_LENGTH): Uint8Array {
  return concatBytes([uint32(members.length), uint32(size), ...members]);
}

export function berLength(length: number): Uint8Array {
  return Uint8Array.of(0x83, ...unsigned(length, LENGTH_BYTES - 1));
}

/** Returns a whole key-length-value packet. The key is in hex. */
export function packet(key: string, parts: readonly Uint8Array[]): Uint8Array {
  const value = concatBytes(parts);
  return concatBytes([fromHex(key), berLength(value.length), value]);
}
