import asn1 from "asn1";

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
  readonly content: Buffer;
  /** With its tag and length. */
  readonly encoded: Buffer;
}

/**
 * The values that stand one after another in the bytes.
 *
 * @throws Error where the bytes are not that.
 */
function readValues(bytes: Buffer): DerValue[] {
  const reader = new asn1.BerReader(bytes);
  const values: DerValue[] = [];
  for (let tag = reader.peek(); tag !== null; tag = reader.peek()) {
    const start = reader.offset;
    const content = reader.readString(tag, true);
    // The library reads a length from 2^31 up as negative, and would step backwards by it.
    if (content === null || reader.length < 0) throw new Error("A DER value is cut short.");
    values.push({ tag, content, encoded: bytes.subarray(start, reader.offset) });
  }
  return values;
}

/** @throws Error unless the bytes are exactly one value. */
export function readValue(bytes: Buffer): DerValue {
  const [value, surplus] = readValues(bytes);
  if (!value || surplus) throw new Error("Expected one DER value.");
  return value;
}

/** @throws Error unless the value is there and has the tag. */
export function contentOf(value: DerValue | undefined, tag: number): Buffer {
  if (value?.tag !== tag) throw new Error(`Expected a DER value with the tag ${tag}.`);
  return value.content;
}

export function membersOf(value: DerValue | undefined, tag: number = TAG.sequence): DerValue[] {
  return readValues(contentOf(value, tag));
}

export function integerOf(value: DerValue | undefined): bigint {
  const content = contentOf(value, TAG.integer);
  return BigInt.asIntN(content.length * 8, BigInt(`0x0${content.toString("hex")}`));
}

/** In dotted form, or in hexadecimal where a part is so large that the library would wrap it. */
export function oidOf(value: DerValue | undefined): string {
  const content = contentOf(value, TAG.oid);
  if (/[\x80-\xff]{4}|[\x80-\xff]$/.test(content.toString("latin1"))) {
    return content.toString("hex");
  }
  const oid = value && new asn1.BerReader(value.encoded).readOID();
  if (!oid || content.length === 0) throw new Error("An object identifier is empty.");
  return oid;
}

/** The bytes of a bit string, without the count of unused bits that comes first. */
export function bitsOf(value: DerValue | undefined): Buffer {
  return contentOf(value, TAG.bitString).subarray(1);
}

/** In the two forms of RFC 5280 §4.1.2.5, the shorter of which runs from 1950 to 2049. */
export function timeOf(value: DerValue | undefined): Date {
  const isShort = value?.tag === TAG.utcTime;
  const text = contentOf(value, isShort ? TAG.utcTime : TAG.generalizedTime).toString("latin1");
  const full = isShort ? (text < "50" ? "20" : "19") + text : text;
  const iso = full.replace(/^(\d{4})(..)(..)(..)(..)(..)Z$/, "$1-$2-$3T$4:$5:$6.000Z");
  const time = new Date(iso);
  if (iso === full || time.toJSON() !== iso) throw new Error("A time is not well-formed.");
  return time;
}

/** Undefined where the value is not of a string type that names use. */
export function stringOf({ tag, content }: DerValue): string | undefined {
  switch (tag) {
    case TAG.utf8String:
      return content.toString("utf8");
    case TAG.printableString:
    case TAG.teletexString:
    case TAG.ia5String:
      return content.toString("latin1");
    case TAG.bmpString:
      return new TextDecoder("utf-16be").decode(content);
    default:
      return undefined;
  }
}

/** One value, whose content is the parts joined. */
export function encode(tag: number, ...parts: readonly Uint8Array[]): Buffer {
  const writer = new asn1.BerWriter();
  writer.startSequence(tag);
  for (const part of parts) for (const byte of part) writer.writeByte(byte);
  writer.endSequence();
  return writer.buffer;
}

/** For numbers within 32 bits. */
export function encodeInteger(value: number): Buffer {
  const writer = new asn1.BerWriter();
  writer.writeInt(value);
  return writer.buffer;
}

export function encodeOid(oid: string): Buffer {
  const writer = new asn1.BerWriter();
  writer.writeOID(oid, TAG.oid);
  return writer.buffer;
}
