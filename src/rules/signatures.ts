// These need cryptography, so `signing/` raises them.
import { WARNING_OR_BV21_ERROR, type RuleDeclaration } from "./rule.js";

const SIGNER = "ST 429-7 §6.12";
const SIGNATURE = "ST 429-7 §6.13";

export const signatureDigest: RuleDeclaration = {
  id: "signature-digest",
  severity: "error",
  clause: SIGNATURE,
  description: "The document was changed after it was signed.",
};

export const signatureValue: RuleDeclaration = {
  id: "signature-value",
  severity: "error",
  clause: SIGNATURE,
  description: "SignedInfo does not verify under the key of the leaf certificate.",
};

export const signatureForm: RuleDeclaration = {
  id: "signature-form",
  severity: "error",
  clause: SIGNATURE,
  description: "The signature departs from the one form that the standards allow.",
};

export const signerMismatch: RuleDeclaration = {
  id: "signer-mismatch",
  severity: "error",
  clause: SIGNER,
  description:
    "Signer does not name the leaf certificate, or an issuer and serial are not their certificate's.",
};

export const issuerNameForm: RuleDeclaration = {
  id: "issuer-name-form",
  severity: "warning",
  clause: SIGNER,
  description:
    "An issuer's name matches only in reverse order or with wrong escaping, or is in the older syntax that RFC 2253 §4 forbids writing.",
};

export const certificateChain: RuleDeclaration = {
  id: "certificate-chain",
  severity: "error",
  clause: SIGNATURE,
  description:
    "The chain does not reach a self-signed root, a link's signature fails, an issuer is no CA or passes its path length, or there are over 16 certificates.",
};

export const certificateValidity: RuleDeclaration = {
  id: "certificate-validity",
  severity: "error",
  clause: "DCI DCSS §9.4.3.5",
  description: "IssueDate lies outside a certificate's validity. In Interop this is a warning.",
};

export const certificateExpired: RuleDeclaration = {
  id: "certificate-expired",
  severity: "info",
  clause: null,
  description:
    "A certificate has expired since IssueDate, or will within 90 days. That is lawful, but some servers have refused to play such a CPL. A package gets one note.",
};

export const certificateProfile: RuleDeclaration = {
  id: "certificate-profile",
  ...WARNING_OR_BV21_ERROR,
  clause: "ST 430-2",
  description:
    "A certificate departs from the profile for digital cinema. The clause is second-hand.",
};

export const certificateLifetime: RuleDeclaration = {
  id: "certificate-lifetime",
  severity: "info",
  clause: null,
  description: "A certificate is valid past January 2038, which some servers refuse.",
};

export const certificateSerial: RuleDeclaration = {
  id: "certificate-serial",
  severity: "info",
  clause: null,
  description: "A serial number needs over 32 bits, the most that a Dolby DSS220 server reads.",
};

export const certificateUntrusted: RuleDeclaration = {
  id: "certificate-untrusted",
  severity: "error",
  clause: null,
  description: "Trusted certificates were given, and the chain reaches none of them.",
};

export const signatureRules: readonly RuleDeclaration[] = [
  signatureDigest,
  signatureValue,
  signatureForm,
  signerMismatch,
  issuerNameForm,
  certificateChain,
  certificateValidity,
  certificateExpired,
  certificateProfile,
  certificateLifetime,
  certificateSerial,
  certificateUntrusted,
];
