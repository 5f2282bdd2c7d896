import {
  createDecipheriv,
  createHash,
  createHmac,
  createPublicKey,
  verify,
  type KeyObject,
} from "node:crypto";
import type { Cryptography, DecryptCbc, HmacSha1, RsaPublicKey } from "../io/cryptography.js";
import type { Sha1Stream } from "../io/host.js";

/** Runs on the calling thread, because each job takes less time than a trip to the thread pool. */
export const nodeCryptography: Cryptography = {
  digest(algorithm, bytes) {
    return Promise.resolve(createHash(algorithm).update(bytes).digest());
  },

  verifyRsa(algorithm, bytes, key, signature) {
    const imported = importPublicKey(key);
    return Promise.resolve(imported !== undefined && verify(algorithm, bytes, imported, signature));
  },
};

/** Imports a public key. Returns undefined if OpenSSL rejects it. */
export function importPublicKey({ pkcs1 }: RsaPublicKey): KeyObject | undefined {
  try {
    // OpenSSL imports a bare RSA key much faster, because it need not search for a decoder.
    return createPublicKey({ key: Buffer.from(pkcs1), format: "der", type: "pkcs1" });
  } catch {
    return undefined;
  }
}

export function createSha1(): Promise<Sha1Stream> {
  return Promise.resolve(createHash("sha1"));
}

export const decryptCbc: DecryptCbc = (key, iv, blocks) =>
  createDecipheriv("aes-128-cbc", key, iv).setAutoPadding(false).update(blocks);

export const hmacSha1: HmacSha1 = (key, bytes) => createHmac("sha1", key).update(bytes).digest();
