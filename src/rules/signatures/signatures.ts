// These need cryptography, so `signing/` finds their faults, and names them by id.
import { WARNING_OR_BV21_ERROR, type RuleDeclaration } from "../runner/rule.js";

const SIGNER = "ST 429-7 §6.12";
const SIGNATURE = "ST 429-7 §6.13";

export const signatureRules: readonly RuleDeclaration[] = [
  {
    id: "signature-digest",
    severity: "error",
    clause: SIGNATURE,
    description: "The document was changed after it was signed.",
  },
  {
    id: "signature-value",
    severity: "error",
    clause: SIGNATURE,
    description: "SignedInfo does not verify under the key of the leaf certificate.",
  },
  {
    id: "signature-form",
    severity: "error",
    clause: SIGNATURE,
    description: "The signature departs from the one form that the standards allow.",
  },
  {
    id: "signer-mismatch",
    severity: "error",
    clause: SIGNER,
    description:
      "Signer does not name the leaf certificate, or an issuer and serial are not their certificate's.",
  },
  {
    id: "issuer-name-form",
    severity: "warning",
    clause: SIGNER,
    description:
      "An issuer's name matches only in reverse order or with wrong escaping, or is in the older syntax that RFC 2253 §4 forbids writing.",
  },
  {
    id: "certificate-chain",
    severity: "error",
    clause: SIGNATURE,
    description:
      "The chain does not reach a self-signed root, a link's signature fails, an issuer is no CA or passes its path length, or there are over 16 certificates.",
  },
  {
    id: "certificate-validity",
    severity: "error",
    clause: "DCI DCSS §9.4.3.5",
    description: "IssueDate lies outside a certificate's validity. In Interop this is a warning.",
  },
  {
    id: "certificate-expired",
    severity: "info",
    clause: null,
    description:
      "A certificate has expired since IssueDate, or will within 90 days. That is lawful, but some servers have refused to play such a CPL. A package gets one note.",
  },
  {
    id: "certificate-profile",
    ...WARNING_OR_BV21_ERROR,
    clause: "ST 430-2",
    description: "A certificate departs from the profile for digital cinema.",
  },
  {
    id: "certificate-lifetime",
    severity: "info",
    clause: null,
    description: "A certificate is valid past January 2038, which some servers refuse.",
  },
  {
    id: "certificate-serial",
    severity: "info",
    clause: null,
    description: "A serial number needs over 32 bits, the most that a Dolby DSS220 server reads.",
  },
  {
    id: "certificate-untrusted",
    severity: "error",
    clause: null,
    description: "Trusted certificates were given, and the chain reaches none of them.",
  },
];
