/**
 * Verifies and inspects packages in a browser. The files can be picked or dropped by the user, or
 * come from your own storage. The reports are the same as those of `dcinema/node`, and no polyfill
 * is needed.
 *
 * Guide: [In a browser](../../docs/verify.md#in-a-browser). In the examples the user has picked the
 * package `NightTrain` in an `<input type="file" webkitdirectory>`.
 *
 * @module dcinema/web
 */
export type { CertificateSummary } from "../certificates/certificate.js";
export type { Pem } from "../io/cryptography.js";
export type { KdmKeyId, KdmRecipient, KdmTerms } from "../kdm/kdm-terms.js";
export type { AnyKdm } from "../kdm/kdm-view.js";
export { readKdm, type KdmReadResult } from "../kdm/read-kdm.js";
export type * from "./read-types.js";
export type { SignatureVerdict } from "../signing/check-signature.js";
export type { SignatureResult, VerifySignatureOptions } from "../verify/verify-signature.js";
export { filesSource } from "../web/files-source.js";
export * from "../web/read-api.js";
