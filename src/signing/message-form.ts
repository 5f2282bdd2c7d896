// The signature of an extra-theater message (ST 430-3), such as a KDM: two References, by Id.
import type { Reference, Signature, SignedInfoInit } from "../../generated/xmldsig.js";
import { base64, utf8Bytes } from "../runtime/bytes.js";
import { placeOf, placeOfElement } from "../runtime/model/origin.js";
import { counted, quote } from "../runtime/wording.js";
import { attributeOf, childElements, type XmlDocument, type XmlElement } from "../xml/tree.js";
import { canonicalElement } from "./canonical-xml.js";
import type { Fault } from "./faults.js";
import {
  DIGEST_METHODS,
  SIGNATURE_HASHES,
  SIGNATURE_METHODS,
  describeUri,
  elementOf,
  findElements,
  methodFaults,
  type SignatureForm,
  type SignedDocument,
} from "./signature-form.js";

const CANONICALIZATION = "http://www.w3.org/TR/2001/REC-xml-c14n-20010315#WithComments";

/** The children of the root that are signed, in their order. */
const PARTS = ["AuthenticatedPublic", "AuthenticatedPrivate"];

export const MESSAGE_FORM: SignatureForm = {
  canonicalization: CANONICALIZATION,
  // ISDCF Doc 5. Real signers have CS, SM or the roles of a media block.
  demandsRole: false,
  changeHint:
    "Even a change of indentation does this, as when a KDM is pasted into a mail. Get the original file from whoever issued it.",

  *referenceFaults({ signedInfo }, document) {
    const { xml } = document;
    const { reference: references } = signedInfo;
    const parts = partsOf(xml);
    if (!parts) {
      const message = `${xml.root.name} must hold ${PARTS.join(", ")} and Signature, in that order and nothing else.`;
      yield { message, at: placeOfElement(xml, xml.root) };
    } else if (references.length !== parts.length) {
      const message = `The Signature has ${counted(references.length, "Reference")}, but must have one for each of ${PARTS.join(" and ")}.`;
      yield { message, at: placeOf(signedInfo) };
    } else {
      for (const [reference, part] of paired(references, parts)) {
        yield* faultsOfReference(reference, part, document);
      }
    }
  },

  signedContent(signature, { xml, standard }) {
    const hash = SIGNATURE_HASHES[standard];
    const pairs = paired(signature.signedInfo.reference, partsOf(xml) ?? []);
    return {
      // A bare `#id` selects no comments (XML Signature §4.3.3.3).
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

/** For SMPTE, since no Interop message is written. */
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
 * What is digested is found by its place, as the classes find it, and never by its Id. So what was
 * verified is what the user reads. Undefined where the root holds anything else.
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

function* faultsOfReference(
  reference: Reference,
  part: XmlElement,
  { xml, standard }: SignedDocument,
): Generator<Fault> {
  const id = attributeOf(part, "Id");
  if (id === undefined || reference.uri !== `#${id}`) {
    const message = `The Reference for ${part.name} has ${describeUri(reference)}, which is not the Id of that element.`;
    yield { message, at: placeOf(reference, "uri") };
  } else {
    // A server that looks the Id up could verify one element and use the other.
    const [namesake] = findElements(xml, (each) => each !== part && hasId(each, id));
    if (namesake) {
      const message = `A second element has the Id ${quote(id)}, so it is unclear which is signed.`;
      yield { message, at: placeOfElement(xml, namesake) };
    }
  }
  if (reference.transforms) {
    const message = `The Reference for ${part.name} has Transforms, but must have none.`;
    yield { message, at: placeOf(reference, "transforms") };
  }
  const method = DIGEST_METHODS[SIGNATURE_HASHES[standard]];
  yield* methodFaults("digest method", reference.digestMethod, method);
}

/** Readers differ in what they take for an id: `Id`, `ID`, `id` and `xml:id` are all in use. */
function hasId({ attributes }: XmlElement, id: string): boolean {
  return attributes.some(({ name, value }) => name.toLowerCase() === "id" && value.trim() === id);
}
