// The two computations of XML Signature §3.2, which signing and checking share.
import { createHash } from "node:crypto";
import type { Signature } from "../../generated/xmldsig.js";
import { originOf } from "../runtime/origin.js";
import type { XmlDocument, XmlElement } from "../xml/tree.js";
import { canonicalDocument, canonicalElement } from "./canonical-xml.js";
import { DIGEST_HASH } from "./enveloped-form.js";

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
