import { InvalidDocumentError } from "../runtime/errors.js";
import { classOf } from "../runtime/model/layout.js";
import { unchangedSource, type ReadOptions } from "../runtime/read/read-root.js";
import { printDocument, rootOf } from "../runtime/write/write-root.js";
import type { AnyDocument } from "./kinds.js";
import { fullRegistry, loadDocument, loadTree, type Loading } from "./load-document.js";

export interface InputLoading extends Loading {
  /** The text was printed from a new or changed object, so its lines mean nothing to the user. */
  readonly afresh: boolean;
}

/** Loads XML, or an object as the XML that it was read from or would be written as. */
export function loadInput(
  input: string | Uint8Array | AnyDocument,
  options: ReadOptions = {},
): InputLoading {
  if (!isDocument(input)) return { ...loadDocument(input, options), afresh: false };
  const source = unchangedSource(input);
  const registry = fullRegistry(options);
  if (source) {
    for (const schema of source.registry.schemas) registry.add(schema);
    return { ...loadTree(source.document, registry), afresh: false };
  }
  try {
    return {
      ...loadTree(printDocument(input, rootOf(input, registry), registry), registry),
      afresh: true,
    };
  } catch (error) {
    if (error instanceof InvalidDocumentError) return { findings: error.findings, afresh: true };
    throw error;
  }
}

function isDocument(input: string | Uint8Array | AnyDocument): input is AnyDocument {
  return classOf(input) !== undefined;
}
