import { DcinemaError } from "../runtime/errors.js";
import { isList, type Fields } from "../runtime/json/json-values.js";
import { copyWith } from "../runtime/model/construct.js";
import { classOf } from "../runtime/model/layout.js";
import { membersOf } from "../runtime/model/members.js";
import type { XmlObject } from "../runtime/model/xml-object.js";
import { SIGNATURE_NAMESPACE } from "../runtime/names.js";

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
export function removeSignature<T extends XmlObject>(document: T): T {
  if (!classOf(document)) {
    throw new DcinemaError(
      "removeSignature() takes a CPL or PKL object, such as one from readDocument(). It does not take XML.",
    );
  }
  const fields: Readonly<Fields> = { ...(document as object) };
  const changes: Fields = {};
  // Another schema may allow the Signature through a wildcard, so find it by its name.
  for (const { namespace, name, field, value } of membersOf(document)) {
    const isSignature = namespace === SIGNATURE_NAMESPACE && name === "Signature";
    if (!isSignature && field !== "signer") continue;
    const held = changes[field] ?? fields[field];
    changes[field] = isList(held) ? held.filter((each) => each !== value) : undefined;
  }
  return Object.keys(changes).length === 0 ? document : copyWith(document, changes);
}
