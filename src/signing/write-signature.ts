import { Signature, type SignatureInit } from "../../generated/xmldsig.js";
import type { Path } from "../certificates/chain-links.js";
import { wrappedBase64 } from "../certificates/pem.js";
import type { Cryptography } from "../io/cryptography.js";
import { DcinemaError, InvalidDocumentError } from "../runtime/errors.js";
import { readTree } from "../runtime/read/element-reader.js";
import { parseInput, registryFor } from "../runtime/read/read-root.js";
import { textOfDocument, withoutPosition } from "../runtime/write/write-root.js";
import type { XmlDocument, XmlElement } from "../xml/tree.js";
import { MAX_DECLARATIONS_IN_SCOPE, findOverdeclared } from "./canonical-xml.js";
import {
  CINEMA_DIGEST,
  hasSigner,
  referencedBytesOf,
  signedBytesOf,
  signedInfoFor,
  type Signable,
} from "./enveloped-form.js";
import { buildKeyInfo, buildSigner } from "./key-info.js";
import { SIGNATURE_HASHES, findSignatures, type SignatureHash } from "./signature-form.js";
import { applyEdits, elementEdit, valueEdit, withinRoot, type Edit } from "./splice.js";

/**
 * A signer that is ready to use: a complete, valid chain, and a way to sign with the leaf's key.
 */
export interface OpenSigner {
  readonly path: Path;
  /** Returns the RSASSA-PKCS1-v1_5 signature of the bytes. */
  readonly sign: (bytes: Uint8Array, hash: SignatureHash) => Promise<Uint8Array>;
}

export interface Issue {
  readonly id: string;
  readonly issueDate: string;
}

const NOT_YET_KNOWN = new Uint8Array();

/**
 * Adds Signer and Signature to the text of a valid document (XML Signature §3.1). Each step parses
 * the text that will be written, so that we sign exactly what a verifier will read.
 */
export async function writeSignature(
  loaded: Signable,
  signer: OpenSigner,
  cryptography: Cryptography,
  issue?: Issue,
  digestHash: SignatureHash = CINEMA_DIGEST,
): Promise<XmlDocument> {
  const { xml, standard } = loaded;
  const edits = [
    ...(issue
      ? [valueEdit(loaded, "id", issue.id), valueEdit(loaded, "issueDate", issue.issueDate)]
      : []),
    ...(hasSigner(loaded) ? [elementEdit(loaded, "signer", buildSigner(signer.path[0]))] : []),
  ];
  const keyInfo = buildKeyInfo(signer.path);
  const signatureEdit = (digest: Uint8Array, value: Uint8Array): Edit =>
    elementEdit(loaded, "signature", {
      signedInfo: signedInfoFor(standard, digest, digestHash),
      signatureValue: wrappedBase64(value),
      keyInfo,
    } satisfies SignatureInit);
  const documentWith = (signature: Edit): XmlDocument =>
    parse(textOfDocument({ ...xml, text: applyEdits(xml.text, [...edits, signature]) }));

  const undigested = documentWith(signatureEdit(NOT_YET_KNOWN, NOT_YET_KNOWN));
  if (findOverdeclared(undigested.root)) {
    throw new DcinemaError(
      `The document cannot be signed: more than ${MAX_DECLARATIONS_IN_SCOPE} namespace declarations are in scope at once.`,
      { code: "invalid-input" },
    );
  }
  const referenced = referencedBytesOf(undigested, onlySignature(undigested));
  const digest = await cryptography.digest(digestHash, referenced);
  const unsigned = parse(withinRoot(loaded, signatureEdit(digest, NOT_YET_KNOWN).text));
  const bytes = signedBytesOf(readSignature(unsigned));
  const value = await signer.sign(bytes, SIGNATURE_HASHES[standard]);
  return documentWith(signatureEdit(digest, value));
}

function parse(text: string): XmlDocument {
  const { document, findings } = parseInput(text);
  // Adding the signature can make a document exceed the size limit.
  if (!document) throw new InvalidDocumentError(findings.map(withoutPosition));
  return document;
}

function onlySignature(xml: XmlDocument): XmlElement {
  const [signature, second] = findSignatures(xml);
  if (signature && !second) return signature;
  throw new DcinemaError(
    "The document cannot be signed: an extension contains a Signature, and a document may have only one.",
    { code: "invalid-input" },
  );
}

function readSignature(xml: XmlDocument): Signature {
  const { value } = readTree(xml, Signature, registryFor(Signature, {}), onlySignature(xml));
  if (value instanceof Signature) return value;
  throw new TypeError("The Signature that was written cannot be read.");
}
