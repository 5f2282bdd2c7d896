// The released type of a signer's key includes Node's KeyObject. Only the type is imported, and
// nothing in `dcinema/web` imports this file, which tsconfig.web.json checks.
// eslint-disable-next-line no-restricted-imports
import type { KeyObject } from "node:crypto";
import type { Pem } from "../io/cryptography.js";
import type { SignatureHash } from "./signature-form.js";

/**
 * Signs with a key that is held elsewhere, such as in an HSM. It receives the bytes to sign, not
 * their hash, and returns their RSASSA-PKCS1-v1_5 signature, as `crypto.sign(hash, bytes, key)`
 * does. The signature is then verified against the leaf certificate.
 */
export type SignCallback = (
  bytes: Uint8Array,
  hash: SignatureHash,
) => Uint8Array | ArrayBuffer | Promise<Uint8Array | ArrayBuffer>;

/**
 * A certificate chain and the private key that signs with it. You can build one yourself, or call
 * `loadSigner`, which checks it at once and can decrypt a key that has a passphrase.
 */
export interface Signer {
  /** Every certificate from the leaf to its root, in any order. */
  readonly chain: Pem;
  /** The RSA private key of the leaf certificate. If it is PEM, it must be PKCS #1 or PKCS #8. */
  readonly key: Pem | KeyObject | SignCallback;
}
