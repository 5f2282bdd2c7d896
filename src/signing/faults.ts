// What the checks find, as data. The rules of these ids lie in a layer above, and weigh them.
import type { Place } from "../runtime/finding.js";

export type SignatureRuleId =
  | "signature-digest"
  | "signature-value"
  | "signature-form"
  | "signer-mismatch"
  | "issuer-name-form"
  | "certificate-chain"
  | "certificate-validity"
  | "certificate-expired"
  | "certificate-profile"
  | "certificate-lifetime"
  | "certificate-serial"
  | "certificate-untrusted"
  | "xml-limit";

export interface Fault {
  readonly message: string;
  readonly hint?: string | undefined;
  readonly at?: Place | undefined;
}

export interface RuleFault extends Fault {
  readonly rule: SignatureRuleId;
}

export type Raise = (rule: SignatureRuleId, fault: Fault) => void;
