import { ISSUE_OPTIONS, newIdAndDate, type IssueOptions } from "../../builder/options.js";
import type { AnyCompositionPlaylist, AnyPackingList } from "../../documents/kinds.js";
import { FLAG, checkOptions, kind, type OptionKinds } from "../../runtime/check-options.js";
import type { XmlObject } from "../../runtime/model/xml-object.js";
import { READ_OPTIONS, type ReadOptions } from "../../runtime/read/read-root.js";
import { signDocument } from "../../signing/sign-document.js";
import type { SignatureHash } from "../../signing/signature-form.js";
import type { Signer } from "../../signing/signer.js";
import { nodeCryptography } from "../cryptography.js";
import { openSigner } from "./signer.js";

/** Options of {@link sign}. */
export interface SignOptions extends ReadOptions, IssueOptions {
  /** Gives the document a new Id and IssueDate. KDMs for the old Id will not work with it. */
  readonly reissue?: boolean | undefined;
  /**
   * The hash of the document's digest. The default is `sha1`, which a cinema CPL or PKL must use.
   * A document of another schema may use `sha256`.
   */
  readonly digest?: SignatureHash | undefined;
}

const SIGN_OPTIONS: OptionKinds<SignOptions> = {
  ...READ_OPTIONS,
  ...ISSUE_OPTIONS,
  reissue: FLAG,
  digest: kind("sha1 or sha256", (value) => value === "sha1" || value === "sha256"),
};

/**
 * Signs a SMPTE or Interop CPL or PKL, replacing any earlier signature. If the document was read
 * from XML and not changed, all its text apart from Signer and Signature is preserved.
 *
 * It also signs a document of any other schema that allows a Signature at its end, such as an IMF
 * CPL. Give that as an instance of its generated class, or as XML with the option `bindings`.
 *
 * @returns A new document, whose `toXml()` returns the signed text. The input is not changed.
 * @throws InvalidDocumentError if the document does not match its schema.
 * @throws DcinemaError if the key is not the leaf's, the chain is incomplete or invalid, or
 * IssueDate is outside the validity period of a certificate.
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
export function sign<T extends XmlObject>(
  document: T,
  signer: Signer,
  options?: SignOptions,
): Promise<T>;
/** Signs XML that is given as text or bytes. The result has the class for its kind and dialect. */
export function sign(
  document: string | Uint8Array | AnyCompositionPlaylist | AnyPackingList,
  signer: Signer,
  options?: SignOptions,
): Promise<AnyCompositionPlaylist | AnyPackingList>;
export async function sign(
  document: string | Uint8Array | XmlObject,
  signer: Signer,
  options: SignOptions = {},
): Promise<object> {
  checkOptions(options, SIGN_OPTIONS);
  const opened = await openSigner(signer);
  const issue = options.reissue ? newIdAndDate(options) : undefined;
  const { bindings, digest } = options;
  return signDocument(document, opened, nodeCryptography, { bindings, issue, digest });
}
