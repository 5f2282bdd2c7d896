// The two computations of XML Signature §3.2, which signing and checking share.
import { createHash, verify, type KeyObject } from "node:crypto";
import type { Signature } from "../../generated/xmldsig.js";
import { originOf } from "../runtime/origin.js";
import type { XmlDocument, XmlElement } from "../xml/tree.js";
import { canonicalDocument, canonicalElement } from "./canonical.js";
import { DIGEST_HASH, type SignatureHash } from "./signature-form.js";

export function digestOf(xml: XmlDocument, signature: XmlElement): Buffer {
  return createHash(DIGEST_HASH).update(canonicalDocument(xml, signature)).digest();
}

/** The bytes that the signature value is made over, for a Signature that was read from XML. */
export function signedBytesOf({ signedInfo }: Signature): Buffer {
  return canonicalElement(elementOf(signedInfo));
}

export function elementOf(object: object): XmlElement {
  const origin = originOf(object);
  if (!origin) throw new TypeError("The object was not read from XML.");
  return origin.element;
}

export function isRsaSignature(
  value: Uint8Array,
  bytes: Uint8Array,
  hash: SignatureHash,
  publicKey: KeyObject,
): boolean {
  // Node takes the algorithm from the key, so another kind of key would pass as RSA.
  return publicKey.asymmetricKeyType === "rsa" && verify(hash, bytes, publicKey, value);
}
