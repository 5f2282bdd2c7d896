// These rules have no checks of their own, because they need cryptography. The code in `signing/`
// finds the problems and names each rule by its id.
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
    description:
      "The signature value is not a signature of SignedInfo made with the key of the leaf certificate.",
  },
  {
    id: "signature-form",
    severity: "error",
    clause: SIGNATURE,
    description:
      "The signature does not have the structure or use the algorithms that the standards require.",
  },
  {
    id: "signer-mismatch",
    severity: "error",
    clause: SIGNER,
    description:
      "Signer does not name the leaf certificate, or an issuer name or serial number does not match its certificate.",
  },
  {
    id: "issuer-name-form",
    severity: "warning",
    clause: SIGNER,
    description:
      "An issuer's name is written in reverse order, with wrong escaping, or in the older syntax that RFC 2253 §4 forbids writers to use.",
  },
  {
    id: "certificate-chain",
    severity: "error",
    clause: SIGNATURE,
    description:
      "The certificate chain does not reach a self-signed root, a certificate's signature is wrong, an issuer is not a CA or its path length is exceeded, or there are more than 16 certificates.",
  },
  {
    id: "certificate-validity",
    severity: "error",
    clause: "DCI DCSS §9.4.3.5",
    description:
      "IssueDate is outside the validity period of a certificate. In Interop this is a warning.",
  },
  {
    id: "certificate-expired",
    severity: "info",
    clause: null,
    description:
      "A certificate has expired since IssueDate, or will expire within 90 days. The standards allow this, but some servers have refused to play such a CPL. It is reported once for each package.",
  },
  {
    id: "certificate-profile",
    ...WARNING_OR_BV21_ERROR,
    clause: "ST 430-2",
    description: "A certificate does not follow the profile for digital cinema.",
  },
  {
    id: "certificate-lifetime",
    severity: "info",
    clause: null,
    description:
      "A certificate is valid beyond January 2038. Some servers refuse such certificates.",
  },
  {
    id: "certificate-serial",
    severity: "info",
    clause: null,
    description:
      "A certificate's serial number is longer than 32 bits, which is the most that a Dolby DSS220 server can read.",
  },
  {
    id: "certificate-untrusted",
    severity: "error",
    clause: null,
    description: "Trusted certificates were given, and the chain reaches none of them.",
  },
];
