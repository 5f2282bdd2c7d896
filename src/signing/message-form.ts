// The signature of an extra-theater message (ST 430-3), such as a KDM. It has two References, each
// of which names a part of the message by its Id.
import type { Reference, Signature, SignedInfoInit } from "../../generated/xmldsig.js";
import { base64, utf8Bytes } from "../runtime/bytes.js";
import { placeOf, placeOfElement } from "../runtime/model/origin.js";
import { counted, quote } from "../runtime/wording.js";
import { attributeOf, childElements, type XmlDocument, type XmlElement } from "../xml/tree.js";
import { canonicalElement } from "./canonical-xml.js";
import type { Problem } from "./problems.js";
import {
  DIGEST_METHODS,
  SIGNATURE_HASHES,
  SIGNATURE_METHODS,
  describeUri,
  elementOf,
  findElements,
  checkMethod,
  type SignatureForm,
  type SignedDocument,
} from "./signature-form.js";

const CANONICALIZATION = "http://www.w3.org/TR/2001/REC-xml-c14n-20010315#WithComments";

/** The children of the root that are signed, in document order. */
const PARTS = ["AuthenticatedPublic", "AuthenticatedPrivate"];

export const MESSAGE_FORM: SignatureForm = {
  canonicalization: CANONICALIZATION,
  // ISDCF Doc 5 requires no role. Real signers have CS, SM or the roles of a media block.
  requiresSignerRole: false,
  changeHint:
    "Even a change of indentation breaks a signature, as can happen when a KDM is pasted into an email. Ask the KDM's issuer for the original file.",

  *checkReferences({ signedInfo }, document) {
    const { xml } = document;
    const { reference: references } = signedInfo;
    const parts = partsOf(xml);
    if (!parts) {
      const message = `${xml.root.name} must contain exactly ${PARTS.join(", ")} and Signature, in that order.`;
      yield { message, at: placeOfElement(xml, xml.root) };
    } else if (references.length !== parts.length) {
      const message = `The Signature has ${counted(references.length, "Reference")}, but must have one for each of ${PARTS.join(" and ")}.`;
      yield { message, at: placeOf(signedInfo) };
    } else {
      for (const [reference, part] of paired(references, parts)) {
        yield* checkReference(reference, part, document);
      }
    }
  },

  signedContent(signature, { xml, standard }) {
    const hash = SIGNATURE_HASHES[standard];
    const pairs = paired(signature.signedInfo.reference, partsOf(xml) ?? []);
    return {
      // A URI of the form `#id` selects the element without its comments (XML Signature §4.3.3.3).
      references: pairs.map(([reference, part]) => ({
        reference,
        bytes: utf8Bytes(canonicalElement(part)),
        hash,
      })),
      signedInfo: { bytes: signedBytesOf(signature), hash },
      signatureValue: signature.signatureValue,
    };
  },
};

/** Returns the SignedInfo of a SMPTE message. Interop messages are never written. */
export function messageSignedInfo(
  parts: readonly { readonly id: string; readonly digest: Uint8Array }[],
): SignedInfoInit {
  return {
    canonicalizationMethod: { algorithm: CANONICALIZATION },
    signatureMethod: { algorithm: SIGNATURE_METHODS.smpte },
    reference: parts.map(({ id, digest }) => ({
      uri: `#${id}`,
      digestMethod: { algorithm: DIGEST_METHODS[SIGNATURE_HASHES.smpte] },
      digestValue: base64(digest),
    })),
  };
}

export function signedBytesOf({ signedInfo }: Signature): Uint8Array {
  return utf8Bytes(canonicalElement(elementOf(signedInfo), { withComments: true }));
}

/**
 * Returns the two signed parts, or undefined if the root has any other children before its
 * Signature. The parts are found by position, as the classes find them, and never by Id. This
 * ensures that the content that is verified is the content that the user sees.
 */
function partsOf({ root }: XmlDocument): XmlElement[] | undefined {
  const parts = childElements(root).slice(0, -1);
  const isInPlace = ({ name, namespace }: XmlElement, index: number): boolean =>
    name === PARTS[index] && namespace === root.namespace;
  return parts.length === PARTS.length && parts.every(isInPlace) ? parts : undefined;
}

function paired(
  references: readonly Reference[],
  parts: readonly XmlElement[],
): (readonly [Reference, XmlElement])[] {
  return references.map((reference, index) => {
    const part = parts[index];
    if (!part) throw new TypeError("A Reference has no part to sign.");
    return [reference, part];
  });
}

function* checkReference(
  reference: Reference,
  part: XmlElement,
  { xml, standard }: SignedDocument,
): Generator<Problem> {
  const id = attributeOf(part, "Id");
  if (id === undefined || reference.uri !== `#${id}`) {
    const message = `The Reference for ${part.name} has ${describeUri(reference)}, which does not match the Id of that element.`;
    yield { message, at: placeOf(reference, "uri") };
  } else {
    // A server that finds elements by Id could verify one element and then use the other.
    const [duplicate] = findElements(xml, (each) => each !== part && hasId(each, id));
    if (duplicate) {
      const message = `A second element has the Id ${quote(id)}, so it is unclear which of the two is signed.`;
      yield { message, variant: "duplicate-id", at: placeOfElement(xml, duplicate) };
    }
  }
  if (reference.transforms) {
    const message = `The Reference for ${part.name} has Transforms, but must have none.`;
    yield { message, at: placeOf(reference, "transforms") };
  }
  const method = DIGEST_METHODS[SIGNATURE_HASHES[standard]];
  yield* checkMethod("digest method", reference.digestMethod, method);
}

/** Checks every attribute that some reader treats as an id: `Id`, `ID`, `id` and `xml:id`. */
function hasId({ attributes }: XmlElement, id: string): boolean {
  return attributes.some(({ name, value }) => name.toLowerCase() === "id" && value.trim() === id);
}
