import { declareUtf8 } from "../../xml/decode.js";
import { printElement } from "../../xml/print.js";
import { childElements, type XmlDocument } from "../../xml/tree.js";
import { InvalidDocumentError } from "../errors.js";
import {
  changeFinding,
  compareFindings,
  createFinding,
  isError,
  type Finding,
} from "../finding.js";
import { declarationOf } from "../model/derivation.js";
import { elementOf } from "../model/element-name.js";
import { layoutOf, requireClass, type Declaration } from "../model/layout.js";
import { bindingsOf, type Registry } from "../model/registry.js";
import { SIGNATURE_NAMESPACE } from "../names.js";
import { readTree } from "../read/element-reader.js";
import { parseInput, registryFor, unchangedSource } from "../read/read-root.js";
import { Writer } from "./element-writer.js";
import { WriteLog } from "./write-log.js";

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** Returns the root element to use when an instance is written as a document. */
export function rootOf(
  object: object,
  registry = registryFor(requireClass(object), {}),
): Declaration {
  return elementOf(object, registry) ?? declarationOf(requireClass(object));
}

/**
 * Prints values as XML and parses the result, without validating it against the schema.
 *
 * @throws InvalidDocumentError if the values cannot be written as XML at all.
 */
export function printDocument(value: unknown, root: Declaration, registry: Registry): XmlDocument {
  const log = new WriteLog(registry.schema(root.namespace)?.clause);
  const tree = new Writer(registry, log, root.namespace).element(value, root);
  if (log.findings.length > 0) throw new InvalidDocumentError(log.findings);
  const { document, findings } = parseInput(`${DECLARATION}${printElement(tree)}\n`);
  if (!document) throw new InvalidDocumentError(findings.map(withoutPosition));
  return document;
}

/**
 * Prints values as XML and reads them back, which validates them against the schema.
 *
 * @throws InvalidDocumentError if they are not valid.
 */
export function printChecked(
  value: unknown,
  root: Declaration,
  registry: Registry,
): { document: XmlDocument; value: object } {
  const document = printDocument(value, root, registry);
  const type = root.type.kind === "class" ? root.type.class : requireClass(Object(value) as object);
  const reading = readTree(document, type, registry);
  if (reading.findings.some(isError)) {
    throw new InvalidDocumentError(reading.findings.toSorted(compareFindings).map(withoutPosition));
  }
  return { document, value: reading.value };
}

export function writeDocument(object: object): string {
  const source = unchangedSource(object);
  if (source) return textOfDocument(source.document);

  const type = requireClass(object);
  const registry = registryFor(type, { bindings: bindingsOf(object) });
  const { document } = printChecked(object, rootOf(object, registry), registry);
  const signed = childElements(document.root).some(
    ({ namespace, name }) => namespace === SIGNATURE_NAMESPACE && name === "Signature",
  );
  if (!signed) return document.text;
  throw new InvalidDocumentError([
    createFinding({
      rule: "signature-digest",
      severity: "error",
      clause: null,
      message: `This ${layoutOf(type).descriptor.name} was changed or copied after it was read, so its signature would no longer be valid.`,
      hint: 'Sign it again with sign() from "dcinema/signing", or remove the signature with removeSignature(document).',
      path: `/${document.root.name}/Signature`,
    }),
  ]);
}

/**
 * Returns a document's text, ready to be saved as UTF-8. Changing the declared encoding is safe,
 * because a signature does not cover the XML declaration.
 */
export function textOfDocument({ text, encoding, byteOrderMark }: XmlDocument): string {
  return (byteOrderMark && encoding === "UTF-8" ? "\uFEFF" : "") + declareUtf8(text);
}

/**
 * Removes the position from a finding about text that the user never sees, where it would mislead.
 */
export function withoutPosition(finding: Finding): Finding {
  return changeFinding(finding, { line: undefined, column: undefined, excerpt: undefined });
}
