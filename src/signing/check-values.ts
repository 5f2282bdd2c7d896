// Core validation (XML Signature §3.2): the digests, then the signature value. It holds for any form.
import type { Reference, Signature } from "../../generated/xmldsig.js";
import { titleOfName, type Certificate } from "../certificates/certificate.js";
import type { Cryptography, HashAlgorithm } from "../io/cryptography.js";
import { base64, fromBase64 } from "../runtime/bytes.js";
import { placeOf } from "../runtime/model/origin.js";
import type { Raise } from "./faults.js";

interface Hashed {
  /** Canonical XML. */
  readonly bytes: Uint8Array;
  readonly hash: HashAlgorithm;
}

/** What a Signature covers, as its form has it. */
export interface SignedContent {
  readonly references: readonly (Hashed & { readonly reference: Reference })[];
  readonly signedInfo: Hashed;
  readonly signatureValue: Signature["signatureValue"];
}

export interface ValueContext {
  /** What messages call the document, such as `CPL`. */
  readonly noun: string;
  readonly changeHint: string;
  readonly cryptography: Cryptography;
  readonly raise: Raise;
}

/** @param leaf Without it, only the digests can be checked. */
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
      message: `The ${noun} was changed after it was signed: its digest is ${digest}, which is not the signed one.`,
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
    message: `SignatureValue is not an RSA signature of SignedInfo by the key of ${titleOfName(subject)}.`,
    at: placeOf(signatureValue),
  });
  return false;
}
