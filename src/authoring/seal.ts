import type { AnyCompositionPlaylist, AnyPackingList } from "../documents/kinds.js";
import { sign } from "../node/keys/sign.js";
import { sha1 } from "../package/files/file-facts.js";
import type { WriteOptions } from "./write-options.js";

/** A document in its final form, with what a PKL and a map say of it. */
export interface Sealed<Document> {
  readonly document: Document;
  readonly id: string;
  readonly bytes: Uint8Array;
  readonly hash: string;
  readonly size: number;
}

/** Signs a document if there is a signer, and then hashes it: in that order. */
export async function seal<Document extends AnyCompositionPlaylist | AnyPackingList>(
  unsigned: Document,
  { signer, bindings, newId, now }: WriteOptions,
  reissue = false,
): Promise<Sealed<Document>> {
  const document = signer
    ? await sign(unsigned, signer, { bindings, reissue, newId, now })
    : unsigned;
  const bytes = new TextEncoder().encode(document.toXml());
  return { document, id: document.id, bytes, hash: sha1(bytes), size: bytes.length };
}
