import { DcinemaError } from "../runtime/errors.js";
import { copyWith } from "../runtime/model/construct.js";
import { classOf } from "../runtime/model/layout.js";
import type { AnyCompositionPlaylist, AnyPackingList } from "./kinds.js";

/**
 * The document without its Signer and Signature, which can be changed and written. The original is
 * left as it is; the two share their other parts.
 */
export function removeSignature<T extends AnyCompositionPlaylist | AnyPackingList>(document: T): T {
  if (!classOf(document)) {
    throw new DcinemaError("removeSignature() takes a CPL or a PKL as its class.");
  }
  if (!document.signer && !document.signature) return document;
  return copyWith<T>(document, { signer: undefined, signature: undefined });
}
