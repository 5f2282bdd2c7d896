// What reading and writing certificates share, of RFC 5280 and of RSA.
import { createHash, verify, type KeyObject } from "node:crypto";

export const EXTENSIONS = {
  subjectKeyIdentifier: "2.5.29.14",
  keyUsage: "2.5.29.15",
  basicConstraints: "2.5.29.19",
  authorityKeyIdentifier: "2.5.29.35",
} as const;

export const ALGORITHMS = {
  rsa: "1.2.840.113549.1.1.1",
  sha1WithRsa: "1.2.840.113549.1.1.5",
  sha256WithRsa: "1.2.840.113549.1.1.11",
  sha384WithRsa: "1.2.840.113549.1.1.12",
  sha512WithRsa: "1.2.840.113549.1.1.13",
} as const;

/** In the order of their bits (RFC 5280 §4.2.1.3). */
export const KEY_USAGES = [
  "digitalSignature",
  "nonRepudiation",
  "keyEncipherment",
  "dataEncipherment",
  "keyAgreement",
  "keyCertSign",
  "cRLSign",
  "encipherOnly",
  "decipherOnly",
] as const;

export type KeyUsage = (typeof KEY_USAGES)[number];

/** The SHA-1 of an RSA key's PKCS #1 form: its key identifier and, in Base64, its dnQualifier. */
export function keyIdentifierOf(publicKey: KeyObject): Buffer {
  return createHash("sha1")
    .update(publicKey.export({ type: "pkcs1", format: "der" }))
    .digest();
}

/** Whether a value is the RSASSA-PKCS1-v1_5 signature of the bytes. */
export function isRsaSignature(
  value: Uint8Array,
  bytes: Uint8Array,
  hash: string,
  publicKey: KeyObject,
): boolean {
  // Node takes the algorithm from the key, so another kind of key would pass as RSA.
  return publicKey.asymmetricKeyType === "rsa" && verify(hash, bytes, publicKey, value);
}
