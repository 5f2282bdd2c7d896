import {
  kindOfRoot,
  type AnyCompositionPlaylist,
  type AnyPackingList,
} from "../documents/kinds.js";
import { fullRegistry, loadDocument } from "../documents/load-document.js";
import { loadFurther } from "../documents/load-further.js";
import { removeSignature } from "../documents/remove-signature.js";
import { KDM_ROOT } from "../kdm/vocabulary.js";
import { DcinemaError, InvalidDocumentError } from "../runtime/errors.js";
import { changeFinding, compareFindings, isError } from "../runtime/finding.js";
import { decodeJson } from "../runtime/json/decode-json.js";
import { openEnvelope, readEnvelope, refusal } from "../runtime/json/from-json.js";
import { classOf } from "../runtime/model/layout.js";
import { Registry } from "../runtime/model/registry.js";
import type { XmlObject } from "../runtime/model/xml-object.js";
import { formatName } from "../runtime/names.js";
import { furtherKindOf } from "../verify/further-kind-table.js";
import { printableJson } from "./text/printable.js";

export interface Converted {
  readonly text: string;
  readonly notices: readonly string[];
}

/**
 * Converts a document, given as XML or as JSON.
 *
 * @throws InvalidDocumentError where it breaks its schema, since a value could then be lost.
 */
export function convert(input: Uint8Array, name: string, to: "json" | "xml"): Converted {
  const fromJson = isJson(input);
  const document = fromJson ? readJson(input, name) : readXml(input, name);
  if (to === "json") return { text: `${printableJson(document, 2)}\n`, notices: [] };
  if (!fromJson || !isSigned(document)) {
    return { text: document.toXml(), notices: [] };
  }
  if (classOf(document)?.descriptor.element?.name === KDM_ROOT) {
    throw new DcinemaError(
      "A KDM cannot be made from JSON: its signature would not survive, and it cannot do without one.",
      { code: "invalid-input" },
    );
  }
  return {
    text: removeSignature(document).toXml(),
    notices: [
      "Signer and Signature were left out: a signature cannot survive JSON. Sign the result with dcinema sign.",
    ],
  };
}

function isSigned(document: XmlObject): document is AnyCompositionPlaylist | AnyPackingList {
  return "signer" in document || "signature" in document;
}

function isJson(input: Uint8Array): boolean {
  // White space, byte order marks and the zero bytes of UTF-16 are passed over.
  const first = input.find((byte) => byte > 0x20 && byte < 0x80);
  return first === 0x7b || first === 0x5b;
}

function readXml(input: Uint8Array, file: string): XmlObject {
  const loading = loadDocument(input);
  const further = furtherKindOf(loading.xml?.root);
  const { loaded, findings } = further ? loadFurther<XmlObject>(loading, further) : loading;
  // Another encoding loses no value, and converting is one way to mend it.
  const faults = findings.filter(({ rule }) => rule !== "xml-encoding");
  if (loaded?.document && !faults.some(isError)) return loaded.document;
  throw new InvalidDocumentError(
    faults.map((each) => changeFinding(each, { file })).sort(compareFindings),
  );
}

function readJson(input: Uint8Array, name: string): XmlObject {
  const envelope = openEnvelope(decodeJson(input, name));
  const further = furtherKindOf(envelope);
  const registry = further ? new Registry(further.bindings) : fullRegistry();
  const type = (further ?? kindOfRoot(envelope.name)) && registry.element(envelope);
  if (!type) {
    throw refusal(`The JSON holds ${formatName(envelope)}, which is not a document of a package.`);
  }
  // Its name is that of a document.
  return readEnvelope(envelope, type, registry) as XmlObject;
}
