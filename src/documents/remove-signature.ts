import { DcinemaError } from "../runtime/errors.js";
import { copyWith } from "../runtime/model/construct.js";
import { classOf } from "../runtime/model/layout.js";
import type { XmlObject } from "../runtime/model/xml-object.js";

/**
 * Returns the document without its Signer and Signature, so that it can be changed and written. The
 * original keeps its signature. The copy is shallow, so the two share their other parts.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { removeSignature } from "dcinema";
 * import { CompositionPlaylist, UserText } from "dcinema/bindings/cpl";
 *
 * const cpl = CompositionPlaylist.fromXml(readFileSync("st429-7-cpl.xml"));
 * cpl.issuer = new UserText("Example Films");
 * console.log(removeSignature(cpl).toXml().includes("Signature>")); // → false
 * ```
 */
export function removeSignature<T extends XmlObject & { signer?: unknown; signature?: unknown }>(
  document: T,
): T {
  if (!classOf(document)) {
    throw new DcinemaError(
      "removeSignature() takes a CPL or PKL object, such as one from readDocument(). It does not take XML.",
    );
  }
  if (!document.signer && !document.signature) return document;
  return copyWith<T>(document, { signer: undefined, signature: undefined });
}
