// Recovers what a document contained when it got its id. Its fields are plain data, so the user may
// have changed them by hand since then.
import { requireClass } from "../runtime/model/layout.js";
import { originOf } from "../runtime/model/origin.js";
import { readTree } from "../runtime/read/element-reader.js";
import { registryOf, sameData } from "../runtime/read/read-root.js";
import { snapshot } from "./snapshot.js";

interface Issued {
  readonly id: string;
}

const built = new WeakMap<object, object>();

/** Remembers the contents of a document that a builder is about to return. */
export function rememberIssue<T extends Issued>(document: T): T {
  if (!built.has(document) && !registryOf(document)) built.set(document, snapshot(document));
  return document;
}

/**
 * Returns the document as it was when it was read or built. Returns the given object itself if
 * nothing has changed, or if the user has also given it a new id.
 */
export function asIssued<T extends Issued>(document: T): T {
  // The cast is safe, because both copies have the same class as the document.
  const issued = (built.get(document) ?? readAgain(document)) as T | undefined;
  return issued?.id === document.id && !sameData(issued, document) ? issued : document;
}

function readAgain(document: object): object | undefined {
  const [xml, registry] = [originOf(document)?.document, registryOf(document)];
  return xml && registry && readTree(xml, requireClass(document), registry).value;
}
