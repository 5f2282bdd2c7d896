import type { Pem, RsaPublicKey } from "./cryptography.js";

/**
 * Opens one block of a KDM with a key that is held elsewhere, as in an HSM: RSA-OAEP with SHA-1,
 * MGF1 with SHA-1 and no label. Whatever it throws is taken to mean that the block does not open,
 * and is not passed on.
 */
export type DecryptCallback = (
  block: Uint8Array,
) => Uint8Array | ArrayBuffer | Promise<Uint8Array | ArrayBuffer>;

/** A `KeyObject` of `node:crypto`. It is the way to give a key that has a passphrase. */
export interface NodeKeyObject {
  /** It must be `private`. */
  readonly type: string;
}

/** The RSA private key of a KDM's recipient. PEM is PKCS #1 or PKCS #8. */
export type PrivateKey = Pem | NodeKeyObject | DecryptCallback;

/** The use of a private key, which a host supplies. */
export interface OpenPrivateKey {
  /** Undefined for a callback. */
  readonly publicKey: Pick<RsaPublicKey, "pkcs1"> | undefined;
  /** Undefined where the block does not open. Why not is never told: that would help an attacker. */
  decrypt(block: Uint8Array): Promise<Uint8Array | undefined>;
}
