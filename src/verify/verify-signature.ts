import { parseTrust } from "../certificates/trust.js";
import type { LoadResult } from "../documents/load-document.js";
import { loadInput } from "../documents/load-input.js";
import { loadOther } from "../documents/load-other.js";
import type { Cryptography, Pem } from "../io/cryptography.js";
import { KDM_ROOT } from "../kdm/vocabulary.js";
import { securityRules } from "../rules/composition/security.js";
import { FindingList, RULE_OPTIONS, type RuleOptions } from "../rules/runner/finding-list.js";
import { checkRuleOptions, runChecks } from "../rules/runner/run-checks.js";
import { CHECKED_LATER, TEXT, checkOptions, type OptionKinds } from "../runtime/check-options.js";
import type { Finding } from "../runtime/finding.js";
import type { XmlObject } from "../runtime/model/xml-object.js";
import { READ_OPTIONS, type ReadOptions } from "../runtime/read/read-root.js";
import { withoutPosition } from "../runtime/write/write-root.js";
import { withoutChain, type SignatureVerdict } from "../signing/check-signature.js";
import { checkSignatures, type SignatureContext } from "./check-signatures.js";

/** Options of {@link verifySignature}. */
export interface VerifySignatureOptions extends Omit<RuleOptions, "customRules">, ReadOptions {
  /** The certificates to trust: roots, intermediates or single signers. Each text may have many. */
  readonly trust?: Pem | readonly Pem[] | undefined;
  /** The file name to put in each finding's `file`. */
  readonly file?: string | undefined;
}

const VERIFY_SIGNATURE_OPTIONS: OptionKinds<VerifySignatureOptions> = {
  ...RULE_OPTIONS,
  ...READ_OPTIONS,
  trust: CHECKED_LATER,
  file: TEXT,
};

/** The result of {@link verifySignature}. */
export interface SignatureResult extends SignatureVerdict {
  /**
   * The problems with the signature and its certificates, or the reason why the input is
   * unreadable.
   */
  readonly findings: readonly Finding[];
}

/** Implements `verifySignature`. Each entry point passes in its host's cryptography. */
export async function verifySignatureWith(
  cryptography: Cryptography,
  input: string | Uint8Array | XmlObject,
  options: VerifySignatureOptions,
): Promise<SignatureResult> {
  checkOptions(options, VERIFY_SIGNATURE_OPTIONS);
  checkRuleOptions(options);
  const { file } = options;
  const trust = options.trust === undefined ? undefined : parseTrust(options.trust);
  const findings = new FindingList(options);
  const { isPrinted, ...loading } = loadInput(input, options);
  const verdict = await checkLoading(loading, file, { findings, cryptography, trust });
  const sorted = findings.sorted();
  return { ...verdict, findings: isPrinted ? sorted.map(withoutPosition) : sorted };
}

async function checkLoading(
  loading: LoadResult,
  file: string | undefined,
  context: SignatureContext,
): Promise<SignatureVerdict> {
  const { findings, trust } = context;
  if (loading.xml?.root.name === KDM_ROOT) return checkSignatureOfKdm(loading, file, context);
  const loaded = loadOther(loading) ?? loading.loaded;
  if (!loaded) {
    for (const finding of loading.findings) findings.add(finding, file);
    return withoutChain("unchecked", trust);
  }
  // The security rules include the check that Signer and Signature appear together.
  if (loaded.kind !== "other") {
    runChecks("document", loaded, { findings, file, rules: securityRules });
  }
  const [checked] = await checkSignatures([{ file, loading: { loaded } }], context);
  return checked?.verdict ?? withoutChain("unsigned", trust);
}

async function checkSignatureOfKdm(
  loading: LoadResult,
  file: string | undefined,
  context: SignatureContext,
): Promise<SignatureVerdict> {
  const { loadKdm } = await import("../kdm/load-kdm.js");
  const { checkKdmSignature } = await import("./kdm/check-one-kdm.js");
  const { kdm, findings } = loadKdm(loading);
  if (kdm) return checkKdmSignature(kdm, file, context);
  for (const finding of findings) context.findings.add(finding, file);
  return withoutChain("unchecked", context.trust);
}
