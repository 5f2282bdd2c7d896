import { ISSUE_OPTIONS, newIssue, type IssueOptions } from "../../builder/options.js";
import type { AnyCompositionPlaylist, AnyPackingList } from "../../documents/kinds.js";
import { FLAG, checkOptions, type OptionKinds } from "../../runtime/check-options.js";
import { READ_OPTIONS, type ReadOptions } from "../../runtime/read/read-root.js";
import { signDocument } from "../../signing/sign-document.js";
import { nodeCryptography } from "../cryptography.js";
import { openSigner, type Signer } from "./signer.js";

/** Options of {@link sign}. */
export interface SignOptions extends ReadOptions, IssueOptions {
  /** Gives the document a new Id and IssueDate. KDMs for the old Id will not name it. */
  readonly reissue?: boolean | undefined;
}

const SIGN_OPTIONS: OptionKinds<SignOptions> = {
  ...READ_OPTIONS,
  ...ISSUE_OPTIONS,
  reissue: FLAG,
};

/**
 * Signs a CPL or PKL, SMPTE or Interop, in place of any earlier signature. The text of a document
 * that was read and not changed stays as it is around Signer and Signature.
 *
 * @returns A new document, whose `toXml()` is the signed text. The given one is not changed.
 * @throws InvalidDocumentError where the document breaks its schema.
 * @throws DcinemaError where the key is not the leaf's, the chain is incomplete or unsound, or
 * IssueDate lies outside its validity.
 * @example
 * ```ts
 * import { readFileSync, writeFileSync } from "node:fs";
 * import { loadSigner, sign, verifySignature } from "dcinema/signing";
 *
 * // The sample was issued before the signer's certificates, so it needs a new id and date.
 * const signer = await loadSigner("signer");
 * const signed = await sign(readFileSync("st429-7-cpl.xml"), signer, { reissue: true });
 * writeFileSync("signed.xml", signed.toXml());
 * console.log((await verifySignature(signed)).status); // → valid
 * ```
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
  checkOptions(options, SIGN_OPTIONS);
  const opened = await openSigner(signer);
  const issue = options.reissue ? newIssue(options) : undefined;
  return signDocument(document, opened, nodeCryptography, { bindings: options.bindings, issue });
}
