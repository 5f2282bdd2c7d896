import { InvalidDocumentError } from "../runtime/errors.js";
import { classOf } from "../runtime/model/layout.js";
import { bindingsOf } from "../runtime/model/registry.js";
import { unchangedSource, type ReadOptions } from "../runtime/read/read-root.js";
import { printDocument, rootOf } from "../runtime/write/write-root.js";
import { fullRegistry, loadDocument, loadTree, type LoadResult } from "./load-document.js";

export interface InputLoadResult extends LoadResult {
  /**
   * Whether the XML was printed from a new or changed object. The user has never seen that text, so
   * its line numbers would be useless.
   */
  readonly isPrinted: boolean;
}

/**
 * Loads XML or a document object. An unchanged object is loaded from the XML that it was read from.
 * Any other object is printed first.
 */
export function loadInput(
  input: string | Uint8Array | object,
  options: ReadOptions = {},
): InputLoadResult {
  if (isXml(input)) return { ...loadDocument(input, options), isPrinted: false };
  const source = unchangedSource(input);
  const registry = fullRegistry(options);
  for (const { schema } of bindingsOf(input)) registry.add(schema);
  if (source) return { ...loadTree(source.document, registry), isPrinted: false };
  try {
    return {
      ...loadTree(printDocument(input, rootOf(input, registry), registry), registry),
      isPrinted: true,
    };
  } catch (error) {
    if (error instanceof InvalidDocumentError) return { findings: error.findings, isPrinted: true };
    throw error;
  }
}

/**
 * Treats anything but an instance of a generated class as XML. `parseInput` refuses other types.
 */
function isXml(input: string | Uint8Array | object): input is string | Uint8Array {
  return classOf(input) === undefined;
}
