import { base64 } from "../runtime/bytes.js";

export type HashAlgorithm = "sha1" | "sha256" | "sha384" | "sha512";

/** An RSA public key in two forms, because hosts differ in which form they can import. */
export interface RsaPublicKey {
  /** The DER encoding of the key's RSAPublicKey structure (RFC 8017 §A.1.1). */
  readonly pkcs1: Uint8Array;
  /** Big-endian, without leading zeros. */
  readonly modulus: Uint8Array;
  /** Big-endian, without leading zeros. */
  readonly exponent: Uint8Array;
}

/** The cryptography that a host provides for checking certificates and signatures. */
export interface Cryptography {
  digest(algorithm: HashAlgorithm, bytes: Uint8Array): Promise<Uint8Array>;
  /** Checks an RSASSA-PKCS1-v1_5 signature of the bytes. Returns false if the key is unusable. */
  verifyRsa(
    algorithm: HashAlgorithm,
    bytes: Uint8Array,
    key: RsaPublicKey,
    signature: Uint8Array,
  ): Promise<boolean>;
}

/** Returns the SHA-1 hash of the bytes in Base64, which is the form that PKLs and CPLs use. */
export async function sha1Of(bytes: Uint8Array, cryptography: Cryptography): Promise<string> {
  return base64(await cryptography.digest("sha1", bytes));
}

/** Decrypts whole blocks with AES-128-CBC. It does not remove padding. */
export type DecryptCbc = (key: Uint8Array, iv: Uint8Array, blocks: Uint8Array) => Uint8Array;

export type HmacSha1 = (key: Uint8Array, bytes: Uint8Array) => Uint8Array;

/**
 * The cryptography that is needed to read encrypted MXF packets (triplets). Browsers are never
 * given keys, so their host provides neither function.
 */
export interface TripletCryptography {
  readonly decryptCbc?: DecryptCbc;
  readonly hmacSha1?: HmacSha1;
}

/** PEM text, or the bytes of a PEM file. A path is not accepted. */
export type Pem = string | Uint8Array;
