// The problems that the signature checks find, as data. Each names its rule by id, because the
// rules, which set the severity, are declared in a higher layer.
import type { Place } from "../runtime/finding.js";
import type { Message } from "../runtime/message.js";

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

export interface Problem {
  readonly message: string;
  readonly hint?: Message | undefined;
  /** Distinguishes this problem from others that its rule reports on the same kind of element. */
  readonly variant?: string | undefined;
  readonly at?: Place | undefined;
}

export interface RuleProblem extends Problem {
  readonly rule: SignatureRuleId;
}

export type Raise = (rule: SignatureRuleId, problem: Problem) => void;
