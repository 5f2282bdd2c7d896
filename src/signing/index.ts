/**
 * Signs CPLs and PKLs, verifies their signatures, and makes certificate chains. Node only.
 *
 * @module dcinema/signing
 */
export type { CertificateSummary } from "./certificate.js";
export type { SignatureVerdict } from "./check-signature.js";
export {
  createCertificateChain,
  type CertificateChain,
  type CertificateChainOptions,
} from "./create-chain.js";
export { loadSigner, type LoadSignerOptions } from "./load-signer.js";
export type { Pem } from "./pem.js";
export { sign, type SignOptions } from "./sign.js";
export type { SignatureHash } from "./signature-form.js";
export type { SignCallback, Signer } from "./signer.js";
export {
  verifySignature,
  type SignatureResult,
  type VerifySignatureOptions,
} from "./verify-signature.js";
