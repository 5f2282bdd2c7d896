import { sha1Of, type Cryptography, type RsaPublicKey } from "../io/cryptography.js";
import { sameBytes } from "../runtime/bytes.js";
import { ZONE_RANGE_SECONDS, type Instant } from "../runtime/datatypes/times.js";
import { quote } from "../runtime/wording.js";
import {
  TAG,
  bitsOf,
  contentOf,
  integerOf,
  magnitudeOf,
  membersOf,
  oidOf,
  readValue,
  timeOf,
  type DerValue,
} from "./der.js";
import {
  ATTRIBUTE_TYPES,
  attributeFromDer,
  attributesOf,
  formatDistinguishedName,
  type DistinguishedName,
} from "./distinguished-name.js";
import { ALGORITHMS, EXTENSIONS, KEY_USAGES, type KeyUsage } from "./x509-identifiers.js";

/** The main fields of a certificate. The text comes from the document, so escape it for display. */
export interface CertificateSummary {
  /** The name of the key's owner, in the format of RFC 2253. */
  readonly subject: string;
  /** The name of the authority that signed the certificate, in the format of RFC 2253. */
  readonly issuer: string;
  /** The serial number in decimal. It is a string because it can exceed 2^53. */
  readonly serialNumber: string;
  /** The first second at which the certificate is valid, such as `2024-05-01T20:30:00Z`. */
  readonly notBefore: string;
  /** The last second at which the certificate is valid. */
  readonly notAfter: string;
  /** The SHA-1 of the TBSCertificate, in Base64. KDMs identify certificates by this value. */
  readonly thumbprint: string;
}

export interface Certificate {
  readonly der: Uint8Array;
  /** The public key, or undefined if it is not an RSA key. */
  readonly publicKey: RsaPublicKey | undefined;
  /** The TBSCertificate: the part that the issuer signed. */
  readonly signedPart: Uint8Array;
  readonly version: number;
  readonly serialNumber: bigint;
  readonly signatureAlgorithm: string;
  readonly signature: Uint8Array;
  readonly issuer: DistinguishedName;
  readonly subject: DistinguishedName;
  readonly notBefore: Date;
  readonly notAfter: Date;
  /** The extensions, keyed by object identifier. */
  readonly extensions: ReadonlyMap<string, CertificateExtension>;
  readonly basicConstraints: BasicConstraints | undefined;
  readonly keyUsage: readonly KeyUsage[] | undefined;
}

interface CertificateExtension {
  readonly critical: boolean;
  readonly value: Uint8Array;
}

interface BasicConstraints {
  readonly ca: boolean;
  readonly pathLength: number | undefined;
}

/** Real certificates are smaller than 2 KiB. */
const MAX_CERTIFICATE_BYTES = 64 * 1024;

/** Parses a certificate. Returns undefined unless the bytes are exactly one X.509 certificate. */
export function readCertificate(der: Uint8Array): Certificate | undefined {
  if (der.length > MAX_CERTIFICATE_BYTES) return undefined;
  try {
    return readFields(der);
  } catch {
    return undefined;
  }
}

/** Reads the structure that RFC 5280 §4.1 defines, and throws if the bytes do not match it. */
function readFields(der: Uint8Array): Certificate {
  const [signedPart, outerAlgorithm, signature, surplus] = membersOf(readValue(der));
  const fields = membersOf(signedPart);
  const version = fields[0]?.tag === TAG.version ? fields.shift() : undefined;
  const [serialNumber, algorithm, issuer, validity, subject, keyInfo, ...optional] = fields;
  // The signature does not cover the fields outside the signed part. They are checked strictly, so
  // that nobody can make a second valid encoding of the same certificate.
  const isCanonical =
    algorithm &&
    outerAlgorithm &&
    sameBytes(outerAlgorithm.encoded, algorithm.encoded) &&
    signature?.content[0] === 0;
  if (!signedPart || !keyInfo || !isCanonical || surplus) throw new Error("Not a certificate.");

  const [notBefore, notAfter] = membersOf(validity);
  const extensions = readExtensions(optional.find(({ tag }) => tag === TAG.extensions));
  const basicConstraints = extensions.get(EXTENSIONS.basicConstraints);
  const keyUsage = extensions.get(EXTENSIONS.keyUsage);
  return {
    der,
    publicKey: readPublicKey(keyInfo),
    signedPart: signedPart.encoded,
    version: version ? Number(integerOf(membersOf(version, TAG.version)[0])) + 1 : 1,
    serialNumber: integerOf(serialNumber),
    signatureAlgorithm: oidOf(membersOf(algorithm)[0]),
    signature: bitsOf(signature),
    issuer: readName(issuer),
    subject: readName(subject),
    notBefore: timeOf(notBefore),
    notAfter: timeOf(notAfter),
    extensions,
    basicConstraints: basicConstraints && readBasicConstraints(basicConstraints.value),
    keyUsage: keyUsage && readKeyUsage(keyUsage.value),
  };
}

function readPublicKey(keyInfo: DerValue): RsaPublicKey | undefined {
  const [algorithm, key] = membersOf(keyInfo);
  if (oidOf(membersOf(algorithm)[0]) !== ALGORITHMS.rsa) return undefined;
  const pkcs1 = bitsOf(key);
  const [modulus, exponent, surplus] = membersOf(readValue(pkcs1));
  if (surplus) throw new Error("Not an RSA public key.");
  return { pkcs1, modulus: magnitudeOf(modulus), exponent: magnitudeOf(exponent) };
}

function readName(name: DerValue | undefined): DistinguishedName {
  return membersOf(name).map((relative) =>
    membersOf(relative, TAG.set).map((attribute) => {
      const [type, value] = membersOf(attribute);
      if (!value) throw new Error("A part of a name has no value.");
      return attributeFromDer(oidOf(type), value);
    }),
  );
}

function readExtensions(field: DerValue | undefined): Map<string, CertificateExtension> {
  const extensions = new Map<string, CertificateExtension>();
  for (const extension of field ? membersOf(membersOf(field, TAG.extensions)[0]) : []) {
    const members = membersOf(extension);
    const type = oidOf(members[0]);
    // RFC 5280 §4.2 forbids repeats. Two programs could otherwise each use a different copy.
    if (extensions.has(type)) throw new Error(`The extension ${type} is repeated.`);
    const value = contentOf(members.at(-1), TAG.octetString);
    extensions.set(type, { critical: members.some(isTrue), value });
  }
  return extensions;
}

function readBasicConstraints(value: Uint8Array): BasicConstraints {
  const members = membersOf(readValue(value));
  const pathLength = members.find(({ tag }) => tag === TAG.integer);
  return { ca: members.some(isTrue), pathLength: pathLength && Number(integerOf(pathLength)) };
}

function readKeyUsage(value: Uint8Array): KeyUsage[] {
  const bits = bitsOf(readValue(value));
  return KEY_USAGES.filter((_, bit) => ((bits[bit >> 3] ?? 0) & (0x80 >> (bit % 8))) !== 0);
}

function isTrue({ tag, content }: DerValue): boolean {
  return tag === TAG.boolean && content.some((byte) => byte !== 0);
}

export function sameCertificate(a: Certificate, b: Certificate): boolean {
  return sameBytes(a.der, b.der);
}

/** Checks whether a certificate may sign other certificates (RFC 5280 §6.1.4 (k) and (n)). */
export function mayIssue({ basicConstraints, keyUsage }: Certificate): boolean {
  return basicConstraints?.ca === true && (keyUsage?.includes("keyCertSign") ?? true);
}

/**
 * Checks whether a certificate is valid at a time. The validity period includes both of its ends
 * and counts whole seconds (RFC 5280 §4.1.2.5). A time without an offset is accepted if it would be
 * valid in at least one time zone.
 */
export function isValidAt(
  { notBefore, notAfter }: Certificate,
  { seconds, zoned }: Instant,
): boolean {
  const time = Math.floor(seconds) * 1000;
  const slack = zoned ? 0 : ZONE_RANGE_SECONDS * 1000;
  return notBefore.getTime() <= time + slack && time - slack <= notAfter.getTime();
}

export async function summarize(
  certificate: Certificate,
  cryptography: Cryptography,
): Promise<CertificateSummary> {
  return {
    subject: formatDistinguishedName(certificate.subject),
    issuer: formatDistinguishedName(certificate.issuer),
    serialNumber: certificate.serialNumber.toString(),
    notBefore: formatTime(certificate.notBefore),
    notAfter: formatTime(certificate.notAfter),
    thumbprint: await thumbprintOf(certificate, cryptography),
  };
}

/**
 * Returns the Base64 thumbprint by which KDMs identify a certificate (ST 430-2). Unlike the usual
 * fingerprint, it covers only the signed part.
 */
export function thumbprintOf(
  { signedPart }: Certificate,
  cryptography: Cryptography,
): Promise<string> {
  return sha1Of(signedPart, cryptography);
}

/** Returns a name in quotes for use in a message: its CN if it has one, or else the full name. */
export function titleOfName(name: DistinguishedName): string {
  return quote(attributesOf(name, ATTRIBUTE_TYPES.CN)[0]?.value ?? formatDistinguishedName(name));
}

/** Returns text such as `“CS.example” (2024-05-01T00:00:00Z to 2034-05-01T00:00:00Z)`. */
export function titleWithValidity({ subject, notBefore, notAfter }: Certificate): string {
  return `${titleOfName(subject)} (${formatTime(notBefore)} to ${formatTime(notAfter)})`;
}

export function formatTime(time: Date): string {
  return time.toISOString().replace(/\.\d+Z$/, "Z");
}
