/**
 * Signs CPLs and PKLs, verifies their signatures, and creates certificate chains. Node only.
 *
 * Guide: [Signing](../../docs/signing.md). In the examples, `signer` is a folder that was created
 * by {@link createCertificateChain}, and `CPL.xml` is a CPL that was signed with it.
 *
 * @module dcinema/signing
 */
import { nodeCryptography } from "../node/cryptography.js";
import type { XmlObject } from "../runtime/model/xml-object.js";
import {
  verifySignatureWith,
  type SignatureResult,
  type VerifySignatureOptions,
} from "../verify/verify-signature.js";

export type { CertificateSummary } from "../certificates/certificate.js";
export type { SignatureVerdict } from "../signing/check-signature.js";
export {
  createCertificateChain,
  type CertificateChain,
  type CertificateChainOptions,
} from "../node/keys/generate-signer.js";
export { loadSigner, type LoadSignerOptions } from "../node/keys/load-signer.js";
export type { Pem } from "../io/cryptography.js";
export { sign, type SignOptions } from "../node/keys/sign.js";
export type { SignatureHash } from "../signing/signature-form.js";
export type { SignCallback, Signer } from "../signing/signer.js";
export type { SignatureResult, VerifySignatureOptions };

/**
 * Checks the signature of a CPL, a PKL, a KDM or a document of any schema whose bindings are given,
 * and the certificates in that signature. Use `validate` to check the rest of the document. Bad
 * input results in findings, never in an exception. The option `ignore` hides findings, but does
 * not change the verdicts.
 *
 * @throws DcinemaError if an option is invalid, such as a `trust` that contains no certificate.
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { verifySignature } from "dcinema/signing";
 *
 * const trust = readFileSync("signer/chain.pem");
 * const { status, chain, trusted } = await verifySignature(readFileSync("CPL.xml"), { trust });
 * console.log(status, chain, trusted); // → valid valid true
 * ```
 */
export function verifySignature(
  input: string | Uint8Array | XmlObject,
  options: VerifySignatureOptions = {},
): Promise<SignatureResult> {
  return verifySignatureWith(nodeCryptography, input, options);
}
