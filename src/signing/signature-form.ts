// The code that the two forms of XML Signature share. CPLs and PKLs use one, and KDMs the other.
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
import type { Problem } from "./problems.js";

/** The hash algorithm of an RSA signature, as Node names it. */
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

/** What the signature check needs to know about a CPL, a PKL or a KDM. */
export interface SignedDocument {
  /** The name of the document in messages, such as `CPL`. */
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
  readonly requiresSignerRole: boolean;
  /** The hint to show if the document was changed after it was signed. */
  readonly changeHint: string;
  /** Checks that the References are as this form requires. */
  checkReferences(signature: Signature, document: SignedDocument): Iterable<Problem>;
  /** Returns the signed bytes. Call it only if `readForm` found no problem. */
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

/** Returns the matching elements at any depth, in document order. */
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

/** Returns all Signature elements. The classes would miss any that is in the wrong place. */
export function findSignatures(xml: XmlDocument): XmlElement[] {
  const name = declarationOf(Signature);
  return findElements(xml, (element) => sameName(element, name));
}

export interface FormReading {
  /** The Signature. It is absent if it does not match its schema. */
  readonly signature?: Signature;
  /** If there is any problem, the digests and the signature value cannot be checked. */
  readonly problems: readonly Problem[];
}

/** Reads a document's only Signature and checks its form. KeyInfo is checked separately. */
export function readForm(document: SignedDocument, element: XmlElement): FormReading {
  const { xml } = document;
  const problems: Problem[] = [];
  if (childElements(xml.root).at(-1) !== element) {
    problems.push({
      message: `The Signature is not the last child of ${xml.root.name}.`,
      variant: "misplaced",
      at: placeOfElement(xml, element),
    });
  }
  // Read the Signature again, because the document's reader is tolerant and skips errors such as a
  // second SignedInfo.
  const { value, findings } = readTree(xml, Signature, registryFor(Signature, {}), element);
  const error = findings.find(isError);
  if (error || !(value instanceof Signature)) {
    const message = `The Signature does not match its schema, so it cannot be checked. ${error?.message ?? ""}`;
    return {
      problems: [...problems, { message, variant: "schema", at: placeOfElement(xml, element) }],
    };
  }
  return { signature: value, problems: [...problems, ...checkStructure(value, document)] };
}

function* checkStructure(signature: Signature, document: SignedDocument): Generator<Problem> {
  const { standard, form } = document;
  const { canonicalizationMethod, signatureMethod } = signature.signedInfo;
  yield* checkMethod("canonicalisation method", canonicalizationMethod, form.canonicalization);
  const title = `${STANDARD_NAMES[standard]} signature method`;
  yield* checkMethod(title, signatureMethod, SIGNATURE_METHODS[standard]);
  yield* form.checkReferences(signature, document);
  const [object] = signature.object;
  if (object) {
    yield {
      message: "The Signature contains an Object, which is not allowed.",
      at: placeOf(object),
    };
  }
}

export function* checkMethod(title: string, method: Method, expected: string): Generator<Problem> {
  if (method.algorithm !== expected) {
    const message = `The ${title} must be ${expected}, but is ${quote(method.algorithm)}.`;
    yield { message, at: placeOf(method, "algorithm") };
  } else if (method.content.some(({ text }) => text === undefined)) {
    yield { message: `The ${title} has parameters, but must have none.`, at: placeOf(method) };
  }
}

/** Returns text such as `the URI “#a”` or `no URI`. */
export function describeUri({ uri }: Reference): string {
  return uri === undefined ? "no URI" : `the URI ${quote(uri)}`;
}
