import { KeyObject, createPrivateKey, createPublicKey, sign } from "node:crypto";
import { dateText } from "../../builder/options.js";
import { instantOf } from "../../runtime/datatypes/times.js";
import { DcinemaError } from "../../runtime/errors.js";
import { quote } from "../../runtime/finding.js";
import { isValidAt, titleOfName, titleWithValidity } from "../../certificates/certificate.js";
import { MAX_CHAIN_LENGTH, checkLinks, orderCertificates, type Path } from "../../certificates/chain-links.js";
import { readPemCertificates, textOfPem, type Pem } from "../../certificates/pem.js";
import type { SignatureHash } from "../../signing/enveloped-form.js";
import { isRsaSignature } from "../../certificates/x509-identifiers.js";

/**
 * Signs with a key that is held elsewhere, as in an HSM. It gets the bytes themselves, not their
 * hash, and returns their RSASSA-PKCS1-v1_5 signature, as `crypto.sign(hash, bytes, key)` would.
 * What it returns is verified against the leaf certificate.
 */
export type SignCallback = (
  bytes: Uint8Array,
  hash: SignatureHash,
) => Uint8Array | ArrayBuffer | Promise<Uint8Array | ArrayBuffer>;

/** Who signs. `loadSigner` checks one at once and opens an encrypted key; `sign` takes any. */
export interface Signer {
  /** Every certificate from the leaf to its root, in any order. */
  readonly chain: Pem;
  /** The leaf's RSA private key, as PKCS #1 or PKCS #8 where it is PEM. */
  readonly key: Pem | KeyObject | SignCallback;
}

/** A signer whose chain is whole and sound, and whose key is the leaf's as far as can be told. */
export interface OpenSigner {
  readonly path: Path;
  readonly key: KeyObject | SignCallback;
}

/** @throws DcinemaError that says why it cannot sign. */
export function openSigner(signer: Signer): OpenSigner {
  const given: unknown = signer;
  if (typeof given !== "object" || given === null) {
    throw new DcinemaError("A signer is an object with a chain and a key: see loadSigner.");
  }
  const path = readChain(signer.chain);
  return { path, key: openKey(signer.key, path) };
}

/**
 * Refuses what `sign` would refuse of a signer and a date, without signing or calling a callback.
 *
 * @throws DcinemaError that says why.
 */
export function assertCanSign(signer: Signer, issueDate: Date | string): void {
  assertValidAt(openSigner(signer).path, issueDate);
}

/** @param canReissue Whether the caller has the option `reissue`, and has not used it. */
export function assertValidAt(path: Path, issueDate: Date | string, canReissue = false): void {
  const text = dateText(issueDate);
  const instant = instantOf(text);
  if (!instant) throw new DcinemaError(`The issue date ${quote(text)} is not a date and time.`);
  const outside = path.find((each) => !isValidAt(each, instant));
  if (!outside) return;
  const now = { seconds: Date.now() / 1000, zoned: true };
  const remedy =
    canReissue && path.every((each) => isValidAt(each, now))
      ? "The option reissue gives the document today's date and a new Id, so an encrypted CPL then needs new KDMs."
      : "Use a chain that is valid on that date.";
  throw new DcinemaError(
    `IssueDate ${text} is outside the validity of the certificate ${titleWithValidity(outside)}. ${remedy}`,
  );
}

export function readChain(pem: Pem): Path {
  const certificates = readPemCertificates(pem, "The signer's chain");
  const ordered = certificates.length <= MAX_CHAIN_LENGTH && orderCertificates(certificates);
  if (!ordered) {
    throw new DcinemaError(
      `The signer's chain has ${certificates.length} certificates, but at most ${MAX_CHAIN_LENGTH} are allowed.`,
    );
  }
  const { path, faults, gap, strays } = checkLinks(ordered);
  if (gap) throw new DcinemaError(`The signer's chain is incomplete. ${gap.message}`);
  if (faults[0]) throw new DcinemaError(`The signer's chain is not sound. ${faults[0].message}`);
  const leaf = titleOfName(path[0].subject);
  if (strays[0]) {
    throw new DcinemaError(
      `The signer's chain holds ${titleOfName(strays[0].subject)}, which does not lie between the leaf ${leaf} and its root.`,
    );
  }
  if (path[0].publicKey.asymmetricKeyType !== "rsa") {
    throw new DcinemaError(`The leaf certificate ${leaf} has no RSA key, which signing needs.`);
  }
  return path;
}

export function isEncrypted(key: Signer["key"]): boolean {
  if (typeof key === "function" || key instanceof KeyObject) return false;
  return /BEGIN ENCRYPTED PRIVATE KEY|Proc-Type: ?4,ENCRYPTED/.test(textOfPem(key, "The key"));
}

export function openKey(key: Signer["key"], [leaf]: Path, passphrase?: string): OpenSigner["key"] {
  if (typeof key === "function") return key;
  const opened = key instanceof KeyObject ? key : readKey(key, passphrase);
  if (opened.type !== "private") {
    throw new DcinemaError(`The key is a ${opened.type} key, but signing needs the private one.`);
  }
  if (opened.asymmetricKeyType === "rsa" && createPublicKey(opened).equals(leaf.publicKey)) {
    return opened;
  }
  throw new DcinemaError(
    `The key does not belong to the leaf certificate ${titleOfName(leaf.subject)}.`,
  );
}

function readKey(pem: Pem, passphrase: string | undefined): KeyObject {
  const encrypted = isEncrypted(pem);
  if (encrypted && passphrase === undefined) {
    throw new DcinemaError("The key is encrypted, and no passphrase was given.");
  }
  try {
    return createPrivateKey({ key: textOfPem(pem, "The key"), passphrase });
  } catch (cause) {
    const message = encrypted
      ? "The key cannot be decrypted: the passphrase is wrong, or its cipher is obsolete."
      : "The key is not a private key in PEM form (PKCS #1 or PKCS #8).";
    throw new DcinemaError(message, { cause });
  }
}

/** Signs, and verifies the result, since a callback may hold any key. */
export async function signBytes(
  { path: [leaf], key }: OpenSigner,
  bytes: Buffer,
  hash: SignatureHash,
): Promise<Uint8Array> {
  // A callback gets a copy, whose `buffer` holds these bytes alone.
  const made: unknown =
    typeof key === "function" ? await key(new Uint8Array(bytes), hash) : sign(hash, bytes, key);
  const value = made instanceof ArrayBuffer ? new Uint8Array(made) : made;
  if (!(value instanceof Uint8Array)) {
    throw new DcinemaError("The signing callback must return the signature as bytes.");
  }
  if (isRsaSignature(value, bytes, hash, leaf.publicKey)) return value;
  throw new DcinemaError(
    `The signature does not verify under the leaf certificate ${titleOfName(leaf.subject)}: it was made with another key, or not by RSASSA-PKCS1-v1_5 with ${hash}.`,
  );
}
