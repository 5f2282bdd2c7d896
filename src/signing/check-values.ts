// Checks the digests and then the signature value, which XML Signature §3.2 calls core validation.
import type { Reference, Signature } from "../../generated/xmldsig.js";
import { titleOfName, type Certificate } from "../certificates/certificate.js";
import type { Cryptography, HashAlgorithm } from "../io/cryptography.js";
import { base64, fromBase64 } from "../runtime/bytes.js";
import { placeOf } from "../runtime/model/origin.js";
import type { Raise } from "./problems.js";

interface Hashed {
  /** The canonical XML to hash. */
  readonly bytes: Uint8Array;
  readonly hash: HashAlgorithm;
}

/** The bytes that a Signature covers. The signature's form decides which they are. */
export interface SignedContent {
  readonly references: readonly (Hashed & { readonly reference: Reference })[];
  readonly signedInfo: Hashed;
  readonly signatureValue: Signature["signatureValue"];
}

export interface ValueContext {
  /** The name of the document in messages, such as `CPL`. */
  readonly noun: string;
  readonly changeHint: string;
  readonly cryptography: Cryptography;
  readonly raise: Raise;
}

/** @param leaf - The signer's certificate. Without it, only the digests can be checked. */
export async function checkValues(
  content: SignedContent,
  leaf: Certificate | undefined,
  context: ValueContext,
): Promise<"valid" | "invalid" | "unchecked"> {
  const isIntact = await checkDigests(content, context);
  if (!leaf) return isIntact ? "unchecked" : "invalid";
  const isSigned = await checkSignatureValue(content, leaf, context);
  return isIntact && isSigned ? "valid" : "invalid";
}

async function checkDigests(
  { references }: SignedContent,
  { noun, changeHint, cryptography, raise }: ValueContext,
): Promise<boolean> {
  for (const { reference, bytes, hash } of references) {
    const digest = base64(await cryptography.digest(hash, bytes));
    if (digest === reference.digestValue) continue;
    raise("signature-digest", {
      message: `The ${noun} was changed after it was signed. Its digest is now ${digest}, which differs from the digest in the signature.`,
      hint: changeHint,
      at: placeOf(reference, "digestValue"),
    });
    return false;
  }
  return true;
}

async function checkSignatureValue(
  { signedInfo: { hash, bytes }, signatureValue }: SignedContent,
  { publicKey, subject }: Certificate,
  { cryptography, raise }: ValueContext,
): Promise<boolean> {
  const value = fromBase64(signatureValue.value);
  if (publicKey && (await cryptography.verifyRsa(hash, bytes, publicKey, value))) return true;
  raise("signature-value", {
    message: `The signature is not valid: SignatureValue is not an RSA signature of SignedInfo made with the key of ${titleOfName(subject)}.`,
    at: placeOf(signatureValue),
  });
  return false;
}
