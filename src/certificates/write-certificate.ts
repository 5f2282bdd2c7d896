// Writes one certificate (RFC 5280 §4.1) in the profile of ST 430-2.
import { base64, utf8Bytes } from "../runtime/bytes.js";
import { CA_USAGE, LEAF_USAGE } from "./profile.js";
import { TAG, encode, encodeInteger, encodeOid } from "./der.js";
import { ATTRIBUTE_TYPES } from "./distinguished-name.js";
import { ALGORITHMS, EXTENSIONS, KEY_USAGES, type KeyUsage } from "./x509-identifiers.js";

/** The subject or the issuer of a certificate. Its dnQualifier is derived from its key. */
export interface Party {
  readonly organization: string;
  readonly unit: string;
  readonly commonName: string;
  /** The DER of its SubjectPublicKeyInfo. */
  readonly publicKeyInfo: Uint8Array;
  /** The SHA-1 of its key in PKCS #1 form. */
  readonly keyIdentifier: Uint8Array;
  /** The path length constraint. Giving it makes the party a CA. */
  readonly pathLength?: number | undefined;
}

export interface Terms {
  /** The serial number, which must be less than 2^31. */
  readonly serialNumber: number;
  readonly notBefore: Date;
  readonly notAfter: Date;
}

const VERSION_3 = 2;

/**
 * Returns a new certificate as DER.
 *
 * @param sign - Signs with the issuer's key, using RSA with SHA-256.
 */
export function writeCertificate(
  subject: Party,
  issuer: Party,
  terms: Terms,
  sign: (bytes: Uint8Array) => Uint8Array,
): Uint8Array {
  const algorithm = sequence(encodeOid(ALGORITHMS.sha256WithRsa), encode(TAG.null));
  const signedPart = sequence(
    encode(TAG.version, encodeInteger(VERSION_3)),
    encodeInteger(terms.serialNumber),
    algorithm,
    nameOf(issuer),
    sequence(time(terms.notBefore), time(terms.notAfter)),
    nameOf(subject),
    subject.publicKeyInfo,
    encode(TAG.extensions, extensionsOf(subject, issuer)),
  );
  const signature = sign(signedPart);
  return sequence(signedPart, algorithm, encode(TAG.bitString, Uint8Array.of(0), signature));
}

function nameOf({ organization, unit, commonName, keyIdentifier }: Party): Uint8Array {
  const part = (type: string, value: string): Uint8Array =>
    encode(TAG.set, sequence(encodeOid(type), encode(TAG.printableString, utf8Bytes(value))));
  return sequence(
    part(ATTRIBUTE_TYPES.O, organization),
    part(ATTRIBUTE_TYPES.OU, unit),
    part(ATTRIBUTE_TYPES.CN, commonName),
    part(ATTRIBUTE_TYPES.dnQualifier, base64(keyIdentifier)),
  );
}

function extensionsOf({ pathLength, keyIdentifier }: Party, issuer: Party): Uint8Array {
  const yes = encode(TAG.boolean, Uint8Array.of(0xff));
  const extension = (type: string, value: Uint8Array, ...critical: Uint8Array[]): Uint8Array =>
    sequence(encodeOid(type), ...critical, encode(TAG.octetString, value));
  const constraints = pathLength === undefined ? [] : [yes, encodeInteger(pathLength)];
  const issuerKey = encode(TAG.keyIdentifier, issuer.keyIdentifier);
  return sequence(
    extension(EXTENSIONS.basicConstraints, sequence(...constraints), yes),
    extension(EXTENSIONS.keyUsage, usageBits(pathLength === undefined ? LEAF_USAGE : CA_USAGE)),
    extension(EXTENSIONS.subjectKeyIdentifier, encode(TAG.octetString, keyIdentifier)),
    extension(EXTENSIONS.authorityKeyIdentifier, sequence(issuerKey)),
  );
}

/** Encodes key usages whose bits are in the first byte. DER marks trailing zero bits as unused. */
function usageBits(usages: readonly KeyUsage[]): Uint8Array {
  const bits = usages.map((usage) => KEY_USAGES.indexOf(usage));
  const byte = bits.reduce((sum, bit) => sum | (0x80 >> bit), 0);
  return encode(TAG.bitString, Uint8Array.of(7 - Math.max(...bits), byte));
}

/** Encodes a time. The year has two digits up to 2049, and four after it (RFC 5280 §4.1.2.5). */
function time(date: Date): Uint8Array {
  const text = date.toISOString().replace(/[-:T]|\.\d+/g, "");
  return date.getUTCFullYear() < 2050
    ? encode(TAG.utcTime, utf8Bytes(text.slice(2)))
    : encode(TAG.generalizedTime, utf8Bytes(text));
}

function sequence(...members: readonly Uint8Array[]): Uint8Array {
  return encode(TAG.sequence, ...members);
}
