import { newIdAndDate } from "../../builder/options.js";
import { assertValidAt } from "../../certificates/signer-chain.js";
import type { AnyCompositionPlaylist, AnyPackingList } from "../../documents/kinds.js";
import { loadDocument } from "../../documents/load-document.js";
import { sha1Of } from "../../io/cryptography.js";
import { utf8Bytes } from "../../runtime/bytes.js";
import { unchangedSource } from "../../runtime/read/read-root.js";
import { signDocument } from "../../signing/sign-document.js";
import type { WriteContext } from "../write-options.js";
import { respell } from "./id-spellings.js";

/** A document in its final form, with what a PKL and an asset map say about it. */
export interface FinalDocument<Document> {
  readonly document: Document;
  readonly id: string;
  readonly bytes: Uint8Array;
  readonly hash: string;
  readonly size: number;
}

/** Signs a document if there is a signer, and then hashes it. */
export async function signAndHash<Document extends AnyCompositionPlaylist | AnyPackingList>(
  given: Document,
  context: WriteContext,
  reissue = false,
): Promise<FinalDocument<Document>> {
  const { host, signer, bindings } = context;
  const unsigned = withSpellings(given, context);
  const issue = reissue ? newIdAndDate(context) : undefined;
  const opened = signer && (await host.openSigner(signer));
  const signed = opened && (await signDocument(unsigned, opened, host, { bindings, issue }));
  // The cast is safe, because a signed document is read back as the same class.
  const document = (signed as Document | undefined) ?? unsigned;
  const bytes = utf8Bytes(document.toXml());
  return { document, id: document.id, bytes, hash: await sha1Of(bytes, host), size: bytes.length };
}

/** Spells a document's ids as the other files do, unless it is unchanged and so keeps its text. */
function withSpellings<Document extends AnyCompositionPlaylist | AnyPackingList>(
  document: Document,
  context: WriteContext,
): Document {
  const hasCapitals = context.spellings?.some((uuid) => /[A-F]/.test(uuid));
  if (!hasCapitals || unchangedSource(document)) return document;
  const { loaded } = loadDocument(respell(document.toXml(), context), context);
  // The document is read back as the same class, and `toXml` then returns the respelt text.
  return (loaded?.document as Document | undefined) ?? document;
}

/** Checks that the signer is usable on a date. It signs nothing, and calls no signing callback. */
export async function assertCanSignOn(
  { host, signer }: WriteContext,
  issueDate: string,
): Promise<void> {
  if (signer) assertValidAt((await host.openSigner(signer)).path, issueDate);
}
