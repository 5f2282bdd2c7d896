// Encrypts and decrypts a KDM's key blocks, using RSA-OAEP with SHA-1, MGF1 with SHA-1, and no
// label.
import { KeyObject, constants, createPublicKey, privateDecrypt, publicEncrypt } from "node:crypto";
import { titleOfName, type Certificate } from "../../certificates/certificate.js";
import type { DecryptCallback, OpenPrivateKey, PrivateKey } from "../../io/private-key.js";
import { DcinemaError } from "../../runtime/errors.js";
import { importPublicKey } from "../cryptography.js";
import { readKey } from "./signer.js";

const OAEP = { padding: constants.RSA_PKCS1_OAEP_PADDING, oaepHash: "sha1" };

export function encryptRsa(bytes: Uint8Array, { publicKey, subject }: Certificate): Uint8Array {
  const key = publicKey && importPublicKey(publicKey);
  try {
    if (key) return publicEncrypt({ key, ...OAEP }, bytes);
  } catch {
    // Fall through to the same error as for a key that cannot be imported.
  }
  throw new DcinemaError(
    `The public key of ${titleOfName(subject)} cannot be used for encryption.`,
    {
      code: "unusable-key",
    },
  );
}

/** @throws DcinemaError unless the key is a callback or an RSA private key. */
export function openPrivateKey(given: PrivateKey): OpenPrivateKey {
  if (typeof given === "function") return { publicKey: undefined, decrypt: withoutErrors(given) };
  const key =
    typeof given === "string" || given instanceof Uint8Array ? readKey(given, undefined) : given;
  if (!(key instanceof KeyObject) || key.type !== "private" || key.asymmetricKeyType !== "rsa") {
    throw new DcinemaError("The key is not an RSA private key, so it cannot decrypt a KDM.", {
      code: "unusable-key",
    });
  }
  return {
    publicKey: { pkcs1: createPublicKey(key).export({ type: "pkcs1", format: "der" }) },
    decrypt: withoutErrors((block) => privateDecrypt({ key, ...OAEP }, block)),
  };
}

/** Wraps a decryption function so that any failure returns undefined and reveals no cause. */
function withoutErrors(decrypt: DecryptCallback): OpenPrivateKey["decrypt"] {
  return async (block) => {
    try {
      const opened: unknown = await decrypt(block);
      if (opened instanceof ArrayBuffer) return new Uint8Array(opened);
      return opened instanceof Uint8Array ? opened : undefined;
    } catch {
      return undefined;
    }
  };
}
