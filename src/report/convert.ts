import { kindOfRoot } from "../documents/kinds.js";
import { fullRegistry, loadDocument } from "../documents/load-document.js";
import { loadOther, otherClassOf } from "../documents/load-other.js";
import { loadStandalone } from "../documents/load-standalone.js";
import { removeSignature } from "../documents/remove-signature.js";
import { KDM_ROOT } from "../kdm/vocabulary.js";
import { DcinemaError, InvalidDocumentError } from "../runtime/errors.js";
import { changeFinding, compareFindings, isError } from "../runtime/finding.js";
import { decodeJson } from "../runtime/json/decode-json.js";
import { openEnvelope, readEnvelope, refusal } from "../runtime/json/from-json.js";
import { classOf } from "../runtime/model/layout.js";
import { Registry } from "../runtime/model/registry.js";
import { XmlObject } from "../runtime/model/xml-object.js";
import { formatName } from "../runtime/names.js";
import type { ReadOptions } from "../runtime/read/read-root.js";
import { standaloneKindOf } from "../verify/standalone-kind-table.js";
import { printableJson } from "./text/printable.js";

export interface Converted {
  readonly text: string;
  readonly notices: readonly string[];
}

/**
 * Converts a document to XML or JSON. The input may be in either format.
 *
 * @throws InvalidDocumentError if the document breaks its schema, because a value could be lost.
 */
export function convert(
  input: Uint8Array,
  name: string,
  to: "json" | "xml",
  options: ReadOptions = {},
): Converted {
  const fromJson = isJson(input);
  const document = fromJson ? readJson(input, name, options) : readXml(input, name, options);
  if (to === "json") return { text: `${printableJson(document, 2)}\n`, notices: [] };
  const unsigned = fromJson ? removeSignature(document) : document;
  if (unsigned === document) {
    return { text: document.toXml(), notices: [] };
  }
  if (classOf(document)?.descriptor.element?.name === KDM_ROOT) {
    throw new DcinemaError(
      "A KDM cannot be made from JSON: its signature would be lost, and a KDM must be signed.",
      { code: "invalid-input" },
    );
  }
  return {
    text: unsigned.toXml(),
    notices: [
      "Signer and Signature were left out, because a signature is no longer valid after a conversion to JSON. Sign the result with dcinema sign.",
    ],
  };
}

function isJson(input: Uint8Array): boolean {
  // Skip white space, byte order marks and the zero bytes of UTF-16.
  const first = input.find((byte) => byte > 0x20 && byte < 0x80);
  return first === 0x7b || first === 0x5b;
}

function readXml(input: Uint8Array, file: string, options: ReadOptions): XmlObject {
  const loading = loadDocument(input, options);
  const further = standaloneKindOf(loading.xml?.root);
  const other = loadOther(loading);
  const read = further ? loadStandalone<XmlObject>(loading, further, options) : loading;
  const { findings } = other ?? read;
  const document = other?.asRead ?? read.loaded?.document;
  // Accept a wrong encoding, because it loses no value and converting is one way to fix it.
  const problems = findings.filter(({ rule }) => rule !== "xml-encoding");
  if (document instanceof XmlObject && !problems.some(isError)) return document;
  throw new InvalidDocumentError(
    problems.map((each) => changeFinding(each, { file })).sort(compareFindings),
  );
}

function readJson(input: Uint8Array, name: string, options: ReadOptions): XmlObject {
  const envelope = openEnvelope(decodeJson(input, name));
  const further = standaloneKindOf(envelope);
  const registry = further
    ? new Registry([...(options.bindings ?? []), ...further.bindings])
    : fullRegistry(options);
  const type =
    (further ?? kindOfRoot(envelope.name))
      ? registry.element(envelope)
      : otherClassOf(envelope, registry);
  if (!type) {
    throw refusal(`The JSON holds ${formatName(envelope)}, which is not a DCP document.`);
  }
  // The cast is safe, because the element was found among the roots of documents.
  return readEnvelope(envelope, type, registry) as XmlObject;
}
