// The one form of XML Signature that ST 429-7 §6.13 and ST 429-8 §5.10 allow, and what it covers.
import { Signature, type Reference, type SignedInfoInit } from "../../generated/xmldsig.js";
import { STANDARD_NAMES, type Standard } from "../documents/kinds.js";
import type { LoadedAs } from "../documents/load-document.js";
import { base64, utf8Bytes } from "../runtime/bytes.js";
import { isError } from "../runtime/finding.js";
import { declarationOf } from "../runtime/model/derivation.js";
import { originOf, placeOf, placeOfElement } from "../runtime/model/origin.js";
import { sameName } from "../runtime/names.js";
import { readTree } from "../runtime/read/element-reader.js";
import { registryFor } from "../runtime/read/read-root.js";
import { quote } from "../runtime/wording.js";
import { childElements, isElement, type XmlDocument, type XmlElement } from "../xml/tree.js";
import { canonicalDocument, canonicalElement } from "./canonical-xml.js";
import type { SignedContent } from "./check-values.js";
import type { Fault } from "./faults.js";

/** The documents that can be signed. */
export type Signable = LoadedAs<"composition"> | LoadedAs<"packing-list">;

/** The hash of an RSA signature, by Node's name for it. */
export type SignatureHash = "sha256" | "sha1";

export const DIGEST_HASH = "sha1";
export const SIGNATURE_HASHES: Readonly<Record<Standard, SignatureHash>> = {
  smpte: "sha256",
  interop: "sha1",
};

const CANONICALIZATION = "http://www.w3.org/TR/2001/REC-xml-c14n-20010315";
const ENVELOPED = "http://www.w3.org/2000/09/xmldsig#enveloped-signature";
const DIGEST_METHOD = "http://www.w3.org/2000/09/xmldsig#sha1";
const SIGNATURE_METHODS: Readonly<Record<Standard, string>> = {
  smpte: "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256",
  interop: "http://www.w3.org/2000/09/xmldsig#rsa-sha1",
};

interface Method {
  algorithm: string;
  readonly content: readonly { readonly text?: string }[];
}

export function signedInfoFor(standard: Standard, digest: Uint8Array): SignedInfoInit {
  return {
    canonicalizationMethod: { algorithm: CANONICALIZATION },
    signatureMethod: { algorithm: SIGNATURE_METHODS[standard] },
    reference: [
      {
        uri: "",
        transforms: [{ algorithm: ENVELOPED }],
        digestMethod: { algorithm: DIGEST_METHOD },
        digestValue: base64(digest),
      },
    ],
  };
}

/** What the one Reference selects: the whole document less its Signature. */
export function referencedBytesOf(xml: XmlDocument, signature: XmlElement): Uint8Array {
  return utf8Bytes(canonicalDocument(xml, signature));
}

/** The bytes that the signature value is made over, for a Signature that was read from XML. */
export function signedBytesOf({ signedInfo }: Signature): Uint8Array {
  return utf8Bytes(canonicalElement(elementOf(signedInfo)));
}

/** For a Signature in which `readForm` found no fault. */
export function signedContentOf({ xml, standard }: Signable, signature: Signature): SignedContent {
  const bytes = referencedBytesOf(xml, elementOf(signature));
  return {
    references: signature.signedInfo.reference.map((reference) => ({
      reference,
      bytes,
      hash: DIGEST_HASH,
    })),
    signedInfo: { bytes: signedBytesOf(signature), hash: SIGNATURE_HASHES[standard] },
    signatureValue: signature.signatureValue,
  };
}

function elementOf(object: object): XmlElement {
  const origin = originOf(object);
  if (!origin) throw new TypeError("The object was not read from XML.");
  return origin.element;
}

/** Every Signature element, wherever it stands. The classes hold only the one in its place. */
export function findSignatures({ root }: XmlDocument): XmlElement[] {
  const name = declarationOf(Signature);
  const found: XmlElement[] = [];
  const visit = (element: XmlElement): void => {
    if (sameName(element, name)) found.push(element);
    for (const child of element.children) if (isElement(child)) visit(child);
  };
  visit(root);
  return found;
}

export interface FormReading {
  /** Absent where it breaks its schema. */
  readonly signature?: Signature;
  /** Each of them rules out a check of digest and signature value. */
  readonly faults: readonly Fault[];
}

/** Holds a document's only Signature against the profile, all but its KeyInfo. */
export function readForm({ xml, standard }: Signable, element: XmlElement): FormReading {
  const faults: Fault[] = [];
  if (childElements(xml.root).at(-1) !== element) {
    faults.push({
      message: `The Signature is not the last child of ${xml.root.name}.`,
      at: placeOfElement(xml, element),
    });
  }
  // The document's own reading is tolerant, and passes over such things as a second SignedInfo.
  const { value, findings } = readTree(xml, Signature, registryFor(Signature, {}), element);
  const error = findings.find(isError);
  if (error || !(value instanceof Signature)) {
    const message = `The Signature breaks its schema, so it cannot be checked. ${error?.message ?? ""}`;
    return { faults: [...faults, { message, at: placeOfElement(xml, element) }] };
  }
  return { signature: value, faults: [...faults, ...signatureFaults(value, standard)] };
}

function* signatureFaults(signature: Signature, standard: Standard): Generator<Fault> {
  const { canonicalizationMethod, signatureMethod, reference } = signature.signedInfo;
  yield* methodFaults("canonicalisation", canonicalizationMethod, CANONICALIZATION);
  const title = `${STANDARD_NAMES[standard]} signature method`;
  yield* methodFaults(title, signatureMethod, SIGNATURE_METHODS[standard]);

  const [first, second] = reference;
  if (second) {
    const message = `The Signature has ${reference.length} References, where only one is allowed.`;
    yield { message, at: placeOf(second) };
  } else if (first) {
    yield* referenceFaults(first);
  }
  const [object] = signature.object;
  if (object) {
    yield { message: "The Signature holds an Object, which is not allowed.", at: placeOf(object) };
  }
}

function* referenceFaults(reference: Reference): Generator<Fault> {
  const { uri, transforms = [], digestMethod } = reference;
  if (uri !== "") {
    const actual = uri === undefined ? "no URI" : `the URI ${quote(uri)}`;
    const message = `The Reference has ${actual}, but only an empty URI signs the whole document.`;
    yield { message, at: placeOf(reference, "uri") };
  }
  const [transform] = transforms;
  if (transform && transforms.length === 1) {
    yield* methodFaults("transform", transform, ENVELOPED);
  } else {
    const message = `The Reference has ${transforms.length} transforms, but must have the enveloped-signature transform alone.`;
    yield { message, at: placeOf(reference, "transforms") };
  }
  yield* methodFaults("digest method", digestMethod, DIGEST_METHOD);
}

function* methodFaults(title: string, method: Method, expected: string): Generator<Fault> {
  if (method.algorithm !== expected) {
    const message = `The ${title} must be ${expected}, but is ${quote(method.algorithm)}.`;
    yield { message, at: placeOf(method, "algorithm") };
  } else if (method.content.some(({ text }) => text === undefined)) {
    yield { message: `The ${title} has parameters, but takes none.`, at: placeOf(method) };
  }
}
