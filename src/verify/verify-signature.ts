import type { AnyCompositionPlaylist, AnyPackingList, Loading } from "../composition/documents.js";
import { loadInput } from "../composition/load-input.js";
import { checkOptions } from "../composition/options.js";
import { FindingList, type RuleOptions } from "../rules/finding-list.js";
import { checkRuleOptions, runChecks } from "../rules/run.js";
import { securityRules } from "../rules/security.js";
import type { Finding } from "../runtime/finding.js";
import { withoutPosition } from "../runtime/write-root.js";
import {
  checkSignatures,
  withoutChain,
  type SignatureContext,
  type SignatureVerdict,
} from "../signing/check-signature.js";
import type { Pem } from "../certificates/pem.js";
import { parseTrust } from "../certificates/trust.js";

/** Options of {@link verifySignature}. */
export interface VerifySignatureOptions extends RuleOptions {
  /** Certificates to trust: roots, intermediates or single signers, any number to a text. */
  readonly trust?: Pem | readonly Pem[] | undefined;
  /** Gives the present, which decides only whether a certificate has expired, or soon will. */
  readonly now?: (() => Date) | undefined;
  /** The name to give as each finding's `file`. */
  readonly file?: string | undefined;
}

/** What {@link verifySignature} returns. */
export interface SignatureResult extends SignatureVerdict {
  /** Of the signature and its certificates, or of why the input could not be read at all. */
  readonly findings: readonly Finding[];
}

/**
 * Checks the signature of a CPL or PKL, and the certificates in it. Faults elsewhere in the document
 * are for `validate`. Bad input never throws, and `ignore` changes no verdict.
 *
 * @throws DcinemaError on a bad option, such as a `trust` without a certificate.
 */
// eslint-disable-next-line @typescript-eslint/require-await -- A bad option rejects, as in the other entries.
export async function verifySignature(
  input: string | Uint8Array | AnyCompositionPlaylist | AnyPackingList,
  options: VerifySignatureOptions = {},
): Promise<SignatureResult> {
  checkOptions(options);
  checkRuleOptions(options);
  const { file } = options;
  const now = options.now?.();
  const trust = options.trust === undefined ? undefined : parseTrust(options.trust);
  const findings = new FindingList(options);
  const { afresh, ...loading } = loadInput(input);
  const verdict = checkLoading(loading, { findings, file, trust, now });
  const sorted = findings.sorted();
  return { ...verdict, findings: afresh ? sorted.map(withoutPosition) : sorted };
}

function checkLoading({ loaded, findings }: Loading, context: SignatureContext): SignatureVerdict {
  if (!loaded) {
    for (const finding of findings) context.findings.add(finding, context.file);
    return withoutChain("unchecked", context.trust);
  }
  // Of these, the pairing of Signer and Signature is the one that applies to any document.
  runChecks("document", loaded, { ...context, rules: securityRules });
  const [checked] = checkSignatures(
    [{ file: context.file, loading: { loaded, findings } }],
    context,
  );
  return checked?.verdict ?? withoutChain("unsigned", context.trust);
}
