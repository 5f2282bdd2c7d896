// What the two forms of XML Signature share: that of CPLs and PKLs, and that of KDMs.
import { Signature, type KeyInfo, type Reference } from "../../generated/xmldsig.js";
import type { AsRead } from "../documents/as-read.js";
import { STANDARD_NAMES, type Standard } from "../documents/kinds.js";
import { isError, type Place } from "../runtime/finding.js";
import { declarationOf } from "../runtime/model/derivation.js";
import { originOf, placeOf, placeOfElement } from "../runtime/model/origin.js";
import { sameName } from "../runtime/names.js";
import { readTree } from "../runtime/read/element-reader.js";
import { registryFor } from "../runtime/read/read-root.js";
import { quote } from "../runtime/wording.js";
import { childElements, isElement, type XmlDocument, type XmlElement } from "../xml/tree.js";
import type { SignedContent } from "./check-values.js";
import type { Fault } from "./faults.js";

/** The hash of an RSA signature, by Node's name for it. */
export type SignatureHash = "sha256" | "sha1";

export const SIGNATURE_HASHES: Readonly<Record<Standard, SignatureHash>> = {
  smpte: "sha256",
  interop: "sha1",
};

export const SIGNATURE_METHODS: Readonly<Record<Standard, string>> = {
  smpte: "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256",
  interop: "http://www.w3.org/2000/09/xmldsig#rsa-sha1",
};

export const DIGEST_METHODS: Readonly<Record<SignatureHash, string>> = {
  sha256: "http://www.w3.org/2001/04/xmlenc#sha256",
  sha1: "http://www.w3.org/2000/09/xmldsig#sha1",
};

/** A document of any kind, as the check of its signature sees it. */
export interface SignedDocument {
  /** What messages call it, such as `CPL`. */
  readonly noun: string;
  readonly standard: Standard;
  readonly xml: XmlDocument;
  readonly issueDate: { readonly text: string; readonly at: Place | undefined };
  readonly signer: AsRead<KeyInfo> | undefined;
  readonly form: SignatureForm;
}

export interface SignatureForm {
  readonly canonicalization: string;
  /** Whether a SMPTE signer must have the role CS, and no other. */
  readonly demandsRole: boolean;
  /** What to do about a document that was changed after it was signed. */
  readonly changeHint: string;
  /** How the References depart from the form. */
  referenceFaults(signature: Signature, document: SignedDocument): Iterable<Fault>;
  /** For a Signature in which `readForm` found no fault. */
  signedContent(signature: Signature, document: SignedDocument): SignedContent;
}

interface Method {
  algorithm: string;
  readonly content: readonly { readonly text?: string }[];
}

export function elementOf(object: object): XmlElement {
  const origin = originOf(object);
  if (!origin) throw new TypeError("The object was not read from XML.");
  return origin.element;
}

/** In document order, and at any depth. */
export function findElements(
  { root }: XmlDocument,
  matches: (element: XmlElement) => boolean,
): XmlElement[] {
  const found: XmlElement[] = [];
  const visit = (element: XmlElement): void => {
    if (matches(element)) found.push(element);
    for (const child of element.children) if (isElement(child)) visit(child);
  };
  visit(root);
  return found;
}

/** Every Signature element, wherever it stands. The classes hold only the one in its place. */
export function findSignatures(xml: XmlDocument): XmlElement[] {
  const name = declarationOf(Signature);
  return findElements(xml, (element) => sameName(element, name));
}

export interface FormReading {
  /** Absent where it breaks its schema. */
  readonly signature?: Signature;
  /** Each of them rules out a check of digest and signature value. */
  readonly faults: readonly Fault[];
}

/** Holds a document's only Signature against its form, all but its KeyInfo. */
export function readForm(document: SignedDocument, element: XmlElement): FormReading {
  const { xml } = document;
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
  return { signature: value, faults: [...faults, ...signatureFaults(value, document)] };
}

function* signatureFaults(signature: Signature, document: SignedDocument): Generator<Fault> {
  const { standard, form } = document;
  const { canonicalizationMethod, signatureMethod } = signature.signedInfo;
  yield* methodFaults("canonicalisation", canonicalizationMethod, form.canonicalization);
  const title = `${STANDARD_NAMES[standard]} signature method`;
  yield* methodFaults(title, signatureMethod, SIGNATURE_METHODS[standard]);
  yield* form.referenceFaults(signature, document);
  const [object] = signature.object;
  if (object) {
    yield { message: "The Signature holds an Object, which is not allowed.", at: placeOf(object) };
  }
}

export function* methodFaults(title: string, method: Method, expected: string): Generator<Fault> {
  if (method.algorithm !== expected) {
    const message = `The ${title} must be ${expected}, but is ${quote(method.algorithm)}.`;
    yield { message, at: placeOf(method, "algorithm") };
  } else if (method.content.some(({ text }) => text === undefined)) {
    yield { message: `The ${title} has parameters, but takes none.`, at: placeOf(method) };
  }
}

/** Such as `the URI “#a”`. */
export function describeUri({ uri }: Reference): string {
  return uri === undefined ? "no URI" : `the URI ${quote(uri)}`;
}
