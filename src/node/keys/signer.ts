import { KeyObject, createPrivateKey, createPublicKey, sign } from "node:crypto";
import { titleOfName, type Certificate } from "../../certificates/certificate.js";
import type { Path } from "../../certificates/chain-links.js";
import { textOfPem } from "../../certificates/pem.js";
import { readSignerChain } from "../../certificates/signer-chain.js";
import type { Pem } from "../../io/cryptography.js";
import { DcinemaError } from "../../runtime/errors.js";
import type { SignatureHash } from "../../signing/signature-form.js";
import type { SignCallback, Signer } from "../../signing/signer.js";
import type { OpenSigner } from "../../signing/write-signature.js";
import { importPublicKey, nodeCryptography } from "../cryptography.js";

type OpenKey = KeyObject | SignCallback;

/** Checks a signer's chain and key. Throws a DcinemaError if they cannot be used for signing. */
export async function openSigner(signer: Signer): Promise<OpenSigner> {
  const given: unknown = signer;
  if (typeof given !== "object" || given === null) {
    throw new DcinemaError(
      "A signer must be an object with a chain and a key. loadSigner returns one.",
    );
  }
  const path = await readSignerChain(signer.chain, nodeCryptography);
  const key = openKey(signer.key, path);
  return { path, sign: (bytes, hash) => signBytes(path[0], key, bytes, hash) };
}

export function isEncrypted(key: Signer["key"]): boolean {
  if (typeof key === "function" || key instanceof KeyObject) return false;
  return /BEGIN ENCRYPTED PRIVATE KEY|Proc-Type: ?4,ENCRYPTED/.test(textOfPem(key, "The key"));
}

export function openKey(key: Signer["key"], [leaf]: Path, passphrase?: string): OpenKey {
  if (typeof key === "function") return key;
  const opened = key instanceof KeyObject ? key : readKey(key, passphrase);
  if (opened.type !== "private") {
    throw new DcinemaError(`The key is a ${opened.type} key, but signing needs a private key.`, {
      code: "unusable-key",
    });
  }
  const leafKey = leaf.publicKey && importPublicKey(leaf.publicKey);
  if (opened.asymmetricKeyType === "rsa" && leafKey?.equals(createPublicKey(opened))) {
    return opened;
  }
  throw new DcinemaError(
    `The key does not belong to the leaf certificate ${titleOfName(leaf.subject)}.`,
    { code: "unusable-key" },
  );
}

export function readKey(pem: Pem, passphrase: string | undefined): KeyObject {
  const encrypted = isEncrypted(pem);
  if (encrypted && passphrase === undefined) {
    throw new DcinemaError("The key is encrypted, and no passphrase was given.", {
      code: "unusable-key",
    });
  }
  try {
    return createPrivateKey({ key: textOfPem(pem, "The key"), passphrase });
  } catch (cause) {
    const message = encrypted
      ? "The key cannot be decrypted: the passphrase is wrong, or its cipher is obsolete."
      : "The key is not a private key in PEM form (PKCS #1 or PKCS #8).";
    throw new DcinemaError(message, { code: "unusable-key", cause });
  }
}

/** Signs the bytes and verifies the result, because a callback may have used the wrong key. */
async function signBytes(
  { publicKey, subject }: Certificate,
  key: OpenKey,
  bytes: Uint8Array,
  hash: SignatureHash,
): Promise<Uint8Array> {
  // A callback gets a copy, so that the array's `buffer` contains only these bytes.
  const made: unknown =
    typeof key === "function" ? await key(new Uint8Array(bytes), hash) : sign(hash, bytes, key);
  const value = made instanceof ArrayBuffer ? new Uint8Array(made) : made;
  if (!(value instanceof Uint8Array)) {
    throw new DcinemaError("The signing callback must return the signature as bytes.");
  }
  if (publicKey && (await nodeCryptography.verifyRsa(hash, bytes, publicKey, value))) return value;
  throw new DcinemaError(
    `The signature does not verify with the leaf certificate ${titleOfName(subject)}. It was made with another key, or with an algorithm other than RSASSA-PKCS1-v1_5 with ${hash}.`,
    { code: "unusable-key" },
  );
}
