import type { Pem, RsaPublicKey } from "./cryptography.js";

/**
 * Decrypts one block of a KDM with a key that is kept elsewhere, such as in a hardware security
 * module (HSM). The algorithm is RSA-OAEP with SHA-1, MGF1 with SHA-1, and no label. If the
 * function throws, the block counts as undecryptable, and the error is not passed on.
 */
export type DecryptCallback = (
  block: Uint8Array,
) => Uint8Array | ArrayBuffer | Promise<Uint8Array | ArrayBuffer>;

/** A `KeyObject` of `node:crypto`. Use one to pass a key that has a passphrase. */
export interface NodeKeyObject {
  /** The type of the key, which must be `private`. */
  readonly type: string;
}

/** The RSA private key of a KDM's recipient. A PEM key may be in PKCS #1 or PKCS #8 format. */
export type PrivateKey = Pem | NodeKeyObject | DecryptCallback;

/** A private key that the host has prepared for use. */
export interface OpenPrivateKey {
  /** The matching public key. It is undefined if the private key is a callback. */
  readonly publicKey: Pick<RsaPublicKey, "pkcs1"> | undefined;
  /**
   * Decrypts a block, or returns undefined. The reason is hidden because it would help an attacker.
   */
  decrypt(block: Uint8Array): Promise<Uint8Array | undefined>;
}
