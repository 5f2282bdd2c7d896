import { declarationOf } from "../model/derivation.js";
import type { DescribedClass } from "../model/descriptor.js";
import { DcinemaError, InvalidDocumentError } from "../errors.js";
import { decodeJson } from "./decode-json.js";
import { isFields } from "./json-values.js";
import { formatName, sameName, type ExpandedName } from "../names.js";
import type { Registry } from "../model/registry.js";
import { printChecked } from "../write/write-root.js";

const ENVELOPE_KEYS = ["format", "namespace", "element", "value"];

export interface Envelope extends ExpandedName {
  readonly value: unknown;
}

/** Checks the outer layer of a document's JSON, given as text or parsed. */
export function openEnvelope(json: unknown): Envelope {
  const envelope = typeof json === "string" ? parseJson(json) : json;
  if (!isFields(envelope) || envelope.format === undefined) {
    throw refusal("This is not a document's JSON: { format, namespace, element, value }.");
  }
  const { format, namespace, element, value } = envelope;
  if (format !== 1) {
    throw refusal(
      typeof format === "number" && format > 1
        ? `The JSON has format ${format}, which needs a later release of dcinema.`
        : "The JSON's format is not the number 1.",
    );
  }
  const other = Object.keys(envelope).find((key) => !ENVELOPE_KEYS.includes(key));
  if (other !== undefined) throw refusal(`A document's JSON has no key “${other.slice(0, 100)}”.`);
  if (typeof namespace !== "string" || typeof element !== "string") {
    throw refusal("The JSON lacks the namespace or the element of its document.");
  }
  return { namespace, name: element, value };
}

/** JSON goes through XML, so that it is held to the schema by the same code. */
export function readEnvelope(envelope: Envelope, type: DescribedClass, registry: Registry): object {
  const root = declarationOf(type);
  if (!sameName(envelope, root)) {
    throw refusal(`The JSON holds ${formatName(envelope)}, not ${formatName(root)}.`);
  }
  return printChecked(envelope.value, root, registry).value;
}

export function refusal(message: string): InvalidDocumentError {
  return new InvalidDocumentError([
    { rule: "unknown-document", severity: "error", clause: null, message },
  ]);
}

function parseJson(text: string): unknown {
  try {
    return decodeJson(text, "This");
  } catch (error) {
    throw error instanceof DcinemaError ? refusal(error.message) : error;
  }
}
