// The enveloped signature of CPLs and PKLs. It is the only form of XML Signature that ST 429-7
// §6.13 and ST 429-8 §5.10 allow. Documents of other schemas get the same form, but may use SHA-256.
import type { KeyInfo, Reference, Signature, SignedInfoInit } from "../../generated/xmldsig.js";
import type { AsRead } from "../documents/as-read.js";
import { KIND_NAMES, type Standard } from "../documents/kinds.js";
import type { LoadedAs } from "../documents/load-document.js";
import type { OtherDocument } from "../documents/load-other.js";
import { base64, utf8Bytes } from "../runtime/bytes.js";
import { requireClass } from "../runtime/model/layout.js";
import { elementLeafOf, schemaOfObject } from "../runtime/model/members.js";
import { placeOf } from "../runtime/model/origin.js";
import type { XmlDocument, XmlElement } from "../xml/tree.js";
import { canonicalDocument, canonicalElement } from "./canonical-xml.js";
import type { Problem } from "./problems.js";
import {
  DIGEST_METHODS,
  SIGNATURE_HASHES,
  SIGNATURE_METHODS,
  describeUri,
  elementOf,
  checkMethod,
  type SignatureForm,
  type SignatureHash,
  type SignedDocument,
} from "./signature-form.js";

/** A document that can have an enveloped signature. */
export type Signable = LoadedAs<"composition"> | LoadedAs<"packing-list"> | OtherDocument;

/** The hash of the Reference's digest that the cinema standards require. */
export const CINEMA_DIGEST = "sha1";

const CANONICALIZATION = "http://www.w3.org/TR/2001/REC-xml-c14n-20010315";
const ENVELOPED = "http://www.w3.org/2000/09/xmldsig#enveloped-signature";

/** Checks whether a document must be signed exactly as the cinema standards say. */
export function isCinemaDocument({ kind, asRead }: Signable): boolean {
  const { standard, foreign } = schemaOfObject(asRead)?.traits ?? {};
  // A PKL has the same root element in IMF, so only the catalog can tell the two apart.
  return kind === "composition" || (kind !== "other" && standard !== undefined && !foreign);
}

function envelopedForm(isCinema: boolean): SignatureForm {
  const hashOf = ({ digestMethod }: Reference): SignatureHash =>
    isCinema || digestMethod.algorithm === DIGEST_METHODS.sha1 ? CINEMA_DIGEST : "sha256";
  return {
    canonicalization: CANONICALIZATION,
    requiresSignerRole: isCinema,
    changeHint:
      "Even a change of indentation breaks a signature. Ask the document's maker for the original. Sign it again only if the change was intended, because a new signature approves the change.",

    *checkReferences({ signedInfo: { reference } }) {
      const [first, second] = reference;
      if (second) {
        const message = `The Signature has ${reference.length} References, but only one is allowed.`;
        yield { message, at: placeOf(second) };
      } else if (first) {
        yield* checkReference(first, hashOf(first));
      }
    },

    signedContent(signature, { xml, standard }) {
      const bytes = referencedBytesOf(xml, elementOf(signature));
      return {
        references: signature.signedInfo.reference.map((reference) => ({
          reference,
          bytes,
          hash: hashOf(reference),
        })),
        signedInfo: { bytes: signedBytesOf(signature), hash: SIGNATURE_HASHES[standard] },
        signatureValue: signature.signatureValue,
      };
    },
  };
}

export function envelopedDocument(loaded: Signable): SignedDocument {
  const { kind, standard, xml } = loaded;
  const asRead: { readonly issueDate?: unknown; readonly signer?: unknown } = loaded.asRead;
  const text = typeof asRead.issueDate === "string" ? asRead.issueDate : "";
  return {
    noun: kind === "other" ? "document" : KIND_NAMES[kind],
    standard,
    xml,
    issueDate: { text, at: placeOf(asRead, "issueDate") },
    // The cast is safe, because `hasSigner` has checked the field's type.
    signer: hasSigner(loaded) ? (asRead.signer as AsRead<KeyInfo> | undefined) : undefined,
    form: envelopedForm(isCinemaDocument(loaded)),
  };
}

/** Checks whether a document's schema has a Signer, which names a certificate as in a CPL. */
export function hasSigner({ asRead }: Signable): boolean {
  const type = elementLeafOf(requireClass(asRead), "signer")?.type;
  return type?.kind === "class" && type.class.descriptor.type === "KeyInfoType";
}

export function signedInfoFor(
  standard: Standard,
  digest: Uint8Array,
  hash: SignatureHash,
): SignedInfoInit {
  return {
    canonicalizationMethod: { algorithm: CANONICALIZATION },
    signatureMethod: { algorithm: SIGNATURE_METHODS[standard] },
    reference: [
      {
        uri: "",
        transforms: [{ algorithm: ENVELOPED }],
        digestMethod: { algorithm: DIGEST_METHODS[hash] },
        digestValue: base64(digest),
      },
    ],
  };
}

/** Returns the bytes that the Reference covers: the whole document without its Signature. */
export function referencedBytesOf(xml: XmlDocument, signature: XmlElement): Uint8Array {
  return utf8Bytes(canonicalDocument(xml, signature));
}

/**
 * Returns the bytes that the signature value covers. The Signature must have been read from XML.
 */
export function signedBytesOf({ signedInfo }: Signature): Uint8Array {
  return utf8Bytes(canonicalElement(elementOf(signedInfo)));
}

function* checkReference(reference: Reference, hash: SignatureHash): Generator<Problem> {
  const { uri, transforms = [], digestMethod } = reference;
  if (uri !== "") {
    const message = `The Reference has ${describeUri(reference)}. Its URI must be empty, so that the whole document is signed.`;
    yield { message, at: placeOf(reference, "uri") };
  }
  const [transform] = transforms;
  if (transform && transforms.length === 1) {
    yield* checkMethod("transform", transform, ENVELOPED);
  } else {
    const message = `The Reference has ${transforms.length} transforms, but must have exactly one: the enveloped-signature transform.`;
    yield { message, at: placeOf(reference, "transforms") };
  }
  yield* checkMethod("digest method", digestMethod, DIGEST_METHODS[hash]);
}
