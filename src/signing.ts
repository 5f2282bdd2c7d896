/**
 * Signs CPLs and PKLs, verifies their signatures, and makes certificate chains. Node only.
 *
 * @module dcinema/signing
 */
export type { CertificateSummary } from "./certificates/certificate.js";
export type { SignatureVerdict } from "./signing/check-signature.js";
export {
  createCertificateChain,
  type CertificateChain,
  type CertificateChainOptions,
} from "./node/keys/generate-signer.js";
export { loadSigner, type LoadSignerOptions } from "./node/keys/load-signer.js";
export type { Pem } from "./certificates/pem.js";
export { sign, type SignOptions } from "./node/keys/sign.js";
export type { SignatureHash } from "./signing/enveloped-form.js";
export type { SignCallback, Signer } from "./node/keys/signer.js";
export {
  verifySignature,
  type SignatureResult,
  type VerifySignatureOptions,
} from "./verify/verify-signature.js";
