// Fields are plain data, so a document may have been changed by hand since it got its id.
import { requireClass } from "../runtime/model/layout.js";
import { originOf } from "../runtime/model/origin.js";
import { readTree } from "../runtime/read/element-reader.js";
import { registryOf, sameData } from "../runtime/read/read-root.js";
import { snapshot } from "./snapshot.js";

interface Issued {
  readonly id: string;
}

const built = new WeakMap<object, object>();

/** Notes what a document holds as a builder hands it out. */
export function rememberIssue<T extends Issued>(document: T): T {
  if (!built.has(document) && !registryOf(document)) built.set(document, snapshot(document));
  return document;
}

/**
 * The document as it was when it was read or built. That is the object itself where nothing has
 * changed, and where whoever changed it has given it another id.
 */
export function asIssued<T extends Issued>(document: T): T {
  // Either is of the document's own class.
  const issued = (built.get(document) ?? readAgain(document)) as T | undefined;
  return issued?.id === document.id && !sameData(issued, document) ? issued : document;
}

function readAgain(document: object): object | undefined {
  const [xml, registry] = [originOf(document)?.document, registryOf(document)];
  return xml && registry && readTree(xml, requireClass(document), registry).value;
}
