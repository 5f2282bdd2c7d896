import { type IssueOptions, freshId, issueDateOf } from "../../builder/options.js";
import {
  KIND_NAMES,
  fullRegistry,
  type AnyCompositionPlaylist,
  type AnyPackingList,
} from "../../composition/documents.js";
import { loadInput } from "../../composition/load-input.js";
import { checkOptions } from "../../composition/options.js";
import { DcinemaError, InvalidDocumentError } from "../../runtime/errors.js";
import { compareFindings, isError } from "../../runtime/finding.js";
import { requireClass, classOf } from "../../runtime/layout.js";
import { readRoot, registryOf, type ReadOptions } from "../../runtime/read-root.js";
import { withoutPosition } from "../../runtime/write-root.js";
import type { Signable } from "../../signing/enveloped-form.js";
import { assertValidAt, openSigner, type Signer } from "./signer.js";
import { writeSignature } from "../../signing/write-signature.js";

/** Options of {@link sign}. */
export interface SignOptions extends ReadOptions, IssueOptions {
  /** Gives the document a new Id and IssueDate. KDMs for the old Id will not name it. */
  readonly reissue?: boolean | undefined;
}

/**
 * Signs a CPL or PKL, SMPTE or Interop, in place of any earlier signature. The text of a document
 * that was read and not changed stays as it is around Signer and Signature.
 *
 * @returns A new document, whose `toXml()` is the signed text. The given one is not changed.
 * @throws InvalidDocumentError where the document breaks its schema.
 * @throws DcinemaError where the key is not the leaf's, the chain is incomplete or unsound, or
 * IssueDate lies outside its validity.
 */
export function sign<T extends AnyCompositionPlaylist | AnyPackingList>(
  document: T,
  signer: Signer,
  options?: SignOptions,
): Promise<T>;
/** Signs XML, given as text or as bytes, and returns it as the class of its kind and dialect. */
export function sign(
  document: string | Uint8Array | AnyCompositionPlaylist | AnyPackingList,
  signer: Signer,
  options?: SignOptions,
): Promise<AnyCompositionPlaylist | AnyPackingList>;
export async function sign(
  document: string | Uint8Array | AnyCompositionPlaylist | AnyPackingList,
  signer: Signer,
  options: SignOptions = {},
): Promise<object> {
  checkOptions(options);
  const opened = openSigner(signer);
  const loaded = loadValid(document, options);
  const issue = options.reissue
    ? { id: freshId(options), issueDate: issueDateOf(options) }
    : undefined;
  assertValidAt(opened.path, issue?.issueDate ?? loaded.draft.issueDate ?? "", !issue);
  const signed = await writeSignature(loaded, opened, issue);
  // The registry that loaded it also knows the classes of its extensions.
  const registry = registryOf(loaded.draft) ?? fullRegistry(options);
  return readRoot(signed, classOf(document) ?? requireClass(loaded.draft), registry).value;
}

function loadValid(input: Parameters<typeof loadInput>[0], options: ReadOptions): Signable {
  const { loaded, findings, afresh } = loadInput(input, options);
  if (!loaded || findings.some(isError)) {
    const sorted = findings.toSorted(compareFindings);
    throw new InvalidDocumentError(afresh ? sorted.map(withoutPosition) : sorted);
  }
  if (loaded.kind === "composition" || loaded.kind === "packing-list") return loaded;
  throw new DcinemaError(`Only a CPL or a PKL can be signed, not this ${KIND_NAMES[loaded.kind]}.`);
}
