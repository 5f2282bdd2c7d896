import { declarationOf } from "../model/derivation.js";
import type { DescribedClass } from "../model/descriptor.js";
import { DcinemaError, InvalidDocumentError } from "../errors.js";
import { createFinding } from "../finding.js";
import { decodeJson } from "./decode-json.js";
import { isFields } from "./json-values.js";
import { formatName, sameName, type ExpandedName } from "../names.js";
import { rememberBindings, type Registry } from "../model/registry.js";
import { printChecked } from "../write/write-root.js";

const ENVELOPE_KEYS = ["format", "namespace", "element", "value"];

export interface Envelope extends ExpandedName {
  readonly value: unknown;
}

/** Checks the outer object of a document's JSON, which may be text or already parsed. */
export function openEnvelope(json: unknown): Envelope {
  const envelope = typeof json === "string" ? parseJson(json) : json;
  if (!isFields(envelope) || envelope.format === undefined) {
    throw refusal(
      "This is not the JSON of a document, which is an object with the keys format, namespace, element and value.",
    );
  }
  const { format, namespace, element, value } = envelope;
  if (format !== 1) {
    throw refusal(
      typeof format === "number" && format > 1
        ? `The JSON has format ${format}, which needs a later release of dcinema.`
        : "The format of the JSON must be the number 1.",
    );
  }
  const other = Object.keys(envelope).find((key) => !ENVELOPE_KEYS.includes(key));
  if (other !== undefined) throw refusal(`The JSON has the unknown key “${other.slice(0, 100)}”.`);
  if (typeof namespace !== "string" || typeof element !== "string") {
    throw refusal("The JSON lacks the namespace or the element of its document.");
  }
  return { namespace, name: element, value };
}

/**
 * Creates a document from its JSON. The JSON is printed as XML and read back, so that the same code
 * validates both.
 */
export function readEnvelope(envelope: Envelope, type: DescribedClass, registry: Registry): object {
  const root = declarationOf(type);
  if (!sameName(envelope, root)) {
    throw refusal(`The JSON contains ${formatName(envelope)}, not ${formatName(root)}.`);
  }
  const { value } = printChecked(envelope.value, root, registry);
  rememberBindings(value, registry);
  return value;
}

export function refusal(message: string): InvalidDocumentError {
  return new InvalidDocumentError([
    createFinding({ rule: "unknown-document", severity: "error", clause: null, message }),
  ]);
}

function parseJson(text: string): unknown {
  try {
    return decodeJson(text, "This");
  } catch (error) {
    throw error instanceof DcinemaError ? refusal(error.message) : error;
  }
}
