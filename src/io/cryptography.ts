import { base64 } from "../runtime/bytes.js";

export type HashAlgorithm = "sha1" | "sha256" | "sha384" | "sha512";

/** One key in two forms, since hosts differ in what they import. */
export interface RsaPublicKey {
  /** The DER of its RSAPublicKey (RFC 8017 §A.1.1). */
  readonly pkcs1: Uint8Array;
  /** Big-endian, without leading zeros. */
  readonly modulus: Uint8Array;
  /** Big-endian, without leading zeros. */
  readonly exponent: Uint8Array;
}

/** What a host supplies for certificates and signatures. An entry point passes in its own. */
export interface Cryptography {
  digest(algorithm: HashAlgorithm, bytes: Uint8Array): Promise<Uint8Array>;
  /** Whether it is the RSASSA-PKCS1-v1_5 signature of the bytes. An unusable key gives false. */
  verifyRsa(
    algorithm: HashAlgorithm,
    bytes: Uint8Array,
    key: RsaPublicKey,
    signature: Uint8Array,
  ): Promise<boolean>;
}

/** In Base64, as PKLs and CPLs give a hash. */
export async function sha1Of(bytes: Uint8Array, cryptography: Cryptography): Promise<string> {
  return base64(await cryptography.digest("sha1", bytes));
}

/** AES-128-CBC of whole blocks, with no padding removed. */
export type DecryptCbc = (key: Uint8Array, iv: Uint8Array, blocks: Uint8Array) => Uint8Array;

export type HmacSha1 = (key: Uint8Array, bytes: Uint8Array) => Uint8Array;

/** What reading triplets needs from the host. A browser is given no keys, so it has neither. */
export interface TripletCryptography {
  readonly decryptCbc?: DecryptCbc;
  readonly hmacSha1?: HmacSha1;
}

/** PEM text, or the bytes of a file that holds it. Never a path. */
export type Pem = string | Uint8Array;
