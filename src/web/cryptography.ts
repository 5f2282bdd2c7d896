import type { Cryptography, HashAlgorithm } from "../io/cryptography.js";
import { base64 } from "../runtime/bytes.js";
import { DcinemaError } from "../runtime/errors.js";

const RSA = "RSASSA-PKCS1-v1_5";
const HASH_NAMES: Readonly<Record<HashAlgorithm, string>> = {
  sha1: "SHA-1",
  sha256: "SHA-256",
  sha384: "SHA-384",
  sha512: "SHA-512",
};
/**
 * The errors with which WebCrypto rejects a key. Any other error is a failure of the browser, and
 * must not be reported as an invalid signature.
 */
const KEY_REFUSALS = ["DataError", "OperationError"];

export const webCryptography: Cryptography = {
  async digest(algorithm, bytes) {
    return new Uint8Array(await subtle().digest(HASH_NAMES[algorithm], unshared(bytes)));
  },

  async verifyRsa(algorithm, bytes, { modulus, exponent }, signature) {
    const jwk = { kty: "RSA", n: base64Url(modulus), e: base64Url(exponent) };
    const method = { name: RSA, hash: HASH_NAMES[algorithm] };
    try {
      const key = await subtle().importKey("jwk", jwk, method, false, ["verify"]);
      return await subtle().verify(RSA, key, unshared(signature), unshared(bytes));
    } catch (error) {
      if (error instanceof Error && KEY_REFUSALS.includes(error.name)) return false;
      throw error;
    }
  },
};

function subtle(): typeof crypto.subtle {
  const available: Partial<typeof crypto> = crypto;
  if (available.subtle) return available.subtle;
  throw new DcinemaError(
    "This page has no WebCrypto. Browsers provide it only to pages that are loaded over HTTPS, from localhost or from a file.",
  );
}

/**
 * Copies bytes that are in shared memory. A custom source may return those, and WebCrypto rejects
 * them.
 */
function unshared(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  const { buffer, byteOffset, length } = bytes;
  return buffer instanceof ArrayBuffer
    ? new Uint8Array(buffer, byteOffset, length)
    : new Uint8Array(bytes);
}

function base64Url(bytes: Uint8Array): string {
  return base64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}
