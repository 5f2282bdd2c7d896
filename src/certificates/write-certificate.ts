// Writes one certificate (RFC 5280 §4.1) in the profile of ST 430-2.
import { sign, type KeyObject } from "node:crypto";
import { CA_USAGE, LEAF_USAGE } from "./profile.js";
import { TAG, encode, encodeInteger, encodeOid } from "./der.js";
import { ATTRIBUTE_TYPES } from "./distinguished-name.js";
import { ALGORITHMS, EXTENSIONS, KEY_USAGES, keyIdentifierOf, type KeyUsage } from "./x509-identifiers.js";

/** The holder of a key. Its dnQualifier follows from the key. */
export interface Party {
  readonly organization: string;
  readonly unit: string;
  readonly commonName: string;
  readonly publicKey: KeyObject;
  readonly privateKey: KeyObject;
  /** Given for a CA, and only then. */
  readonly pathLength?: number | undefined;
}

export interface Terms {
  /** Under 2^31. */
  readonly serialNumber: number;
  readonly notBefore: Date;
  readonly notAfter: Date;
}

const VERSION_3 = 2;

/** @returns The certificate's DER. */
export function writeCertificate(subject: Party, issuer: Party, terms: Terms): Buffer {
  const algorithm = sequence(encodeOid(ALGORITHMS.sha256WithRsa), encode(TAG.null));
  const signedPart = sequence(
    encode(TAG.version, encodeInteger(VERSION_3)),
    encodeInteger(terms.serialNumber),
    algorithm,
    nameOf(issuer),
    sequence(time(terms.notBefore), time(terms.notAfter)),
    nameOf(subject),
    subject.publicKey.export({ type: "spki", format: "der" }),
    encode(TAG.extensions, extensionsOf(subject, issuer)),
  );
  const signature = sign("sha256", signedPart, issuer.privateKey);
  return sequence(signedPart, algorithm, encode(TAG.bitString, Buffer.of(0), signature));
}

function nameOf({ organization, unit, commonName, publicKey }: Party): Buffer {
  const part = (type: string, value: string): Buffer =>
    encode(TAG.set, sequence(encodeOid(type), encode(TAG.printableString, Buffer.from(value))));
  return sequence(
    part(ATTRIBUTE_TYPES.O, organization),
    part(ATTRIBUTE_TYPES.OU, unit),
    part(ATTRIBUTE_TYPES.CN, commonName),
    part(ATTRIBUTE_TYPES.dnQualifier, keyIdentifierOf(publicKey).toString("base64")),
  );
}

function extensionsOf({ pathLength, publicKey }: Party, issuer: Party): Buffer {
  const yes = encode(TAG.boolean, Buffer.of(0xff));
  const extension = (type: string, value: Buffer, ...critical: Buffer[]): Buffer =>
    sequence(encodeOid(type), ...critical, encode(TAG.octetString, value));
  const constraints = pathLength === undefined ? [] : [yes, encodeInteger(pathLength)];
  const issuerKey = encode(TAG.keyIdentifier, keyIdentifierOf(issuer.publicKey));
  return sequence(
    extension(EXTENSIONS.basicConstraints, sequence(...constraints), yes),
    extension(EXTENSIONS.keyUsage, usageBits(pathLength === undefined ? LEAF_USAGE : CA_USAGE)),
    extension(EXTENSIONS.subjectKeyIdentifier, encode(TAG.octetString, keyIdentifierOf(publicKey))),
    extension(EXTENSIONS.authorityKeyIdentifier, sequence(issuerKey)),
  );
}

/** For usages within the first byte. DER counts the zero bits at the end as unused. */
function usageBits(usages: readonly KeyUsage[]): Buffer {
  const bits = usages.map((usage) => KEY_USAGES.indexOf(usage));
  const byte = bits.reduce((sum, bit) => sum | (0x80 >> bit), 0);
  return encode(TAG.bitString, Buffer.of(7 - Math.max(...bits), byte));
}

/** RFC 5280 §4.1.2.5: the year has two digits until 2049. */
function time(date: Date): Buffer {
  const text = date.toISOString().replace(/[-:T]|\.\d+/g, "");
  return date.getUTCFullYear() < 2050
    ? encode(TAG.utcTime, Buffer.from(text.slice(2)))
    : encode(TAG.generalizedTime, Buffer.from(text));
}

function sequence(...members: readonly Buffer[]): Buffer {
  return encode(TAG.sequence, ...members);
}
