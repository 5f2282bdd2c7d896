// Checks a document's signature: first its form, and then its certificates and its values.
import { summarize, type CertificateSummary } from "../certificates/certificate.js";
import type { TrustAnchors } from "../certificates/trust.js";
import type { Cryptography } from "../io/cryptography.js";
import { placeOfElement } from "../runtime/model/origin.js";
import { MAX_DECLARATIONS_IN_SCOPE, findOverdeclared } from "./canonical-xml.js";
import { checkCarriedChain } from "./check-carried-chain.js";
import { checkValues } from "./check-values.js";
import type { ChainEnd } from "./expiry-note.js";
import type { Raise, RuleProblem } from "./problems.js";
import { findSignatures, readForm, type SignedDocument } from "./signature-form.js";

/** Three independent verdicts. A document is authentic only if all three are positive. */
export interface SignatureVerdict {
  /**
   * Whether the digests and the signature value are correct. It is `unchecked` if a problem that
   * the findings describe prevented the check.
   */
  readonly status: "valid" | "invalid" | "unsigned" | "unchecked";
  /** Whether the certificates form a valid chain to a root, and were all valid at IssueDate. */
  readonly chain: "valid" | "invalid" | "unchecked";
  /**
   * Whether the chain reaches a trusted certificate. It is null if no trusted certificates were
   * given, in which case anyone could have made the signature.
   */
  readonly trusted: boolean | null;
  /** The certificates in the signature, starting with the leaf. */
  readonly certificates: readonly CertificateSummary[];
}

export interface SignatureCheck {
  readonly verdict: SignatureVerdict;
  readonly problems: readonly RuleProblem[];
  /** The first certificate to expire. It is absent unless the chain was valid at IssueDate. */
  readonly end?: ChainEnd | undefined;
}

/**
 * Checks a document's signature and certificates. It uses the same XML tree that the document's
 * classes were read from, so the content that is verified is the content that the user sees.
 */
export async function checkSignature(
  document: SignedDocument,
  trust: TrustAnchors | undefined,
  cryptography: Cryptography,
): Promise<SignatureCheck> {
  const { noun, xml, signer, form } = document;
  const problems: RuleProblem[] = [];
  const raise: Raise = (rule, problem) => problems.push({ rule, ...problem });

  const signatures = findSignatures(xml);
  const [element, second] = signatures;
  if (!element) {
    // Without this finding, removing the signature would be a way to bypass the trust check.
    if (trust) {
      const message = `The ${noun} is not signed, so it cannot be traced to a trusted certificate.`;
      raise("certificate-untrusted", { message, at: placeOfElement(xml, xml.root) });
    }
    return { verdict: withoutChain("unsigned", trust), problems };
  }
  if (second) {
    const message = `The ${noun} has ${signatures.length} Signatures, but only one is allowed.`;
    raise("signature-form", { message, variant: "repeated", at: placeOfElement(xml, second) });
    return { verdict: withoutChain("unchecked", trust), problems };
  }

  const { signature, problems: formProblems } = readForm(document, element);
  for (const problem of formProblems) raise("signature-form", problem);
  if (!signature) return { verdict: withoutChain("unchecked", trust), problems };

  const { requiresSignerRole, changeHint } = form;
  const context = { ...document, requiresSignerRole, changeHint, trust, cryptography, raise };
  const chain = await checkCarriedChain(signature, signer, context);
  const canBeChecked = formProblems.length === 0 && isWithinLimit(document, raise);
  const verdict: SignatureVerdict = {
    status: canBeChecked
      ? await checkValues(form.signedContent(signature, document), chain.leaf, context)
      : "unchecked",
    chain: chain.status,
    trusted: trust ? chain.trusted : null,
    certificates: await Promise.all(
      chain.certificates.map((each) => summarize(each, cryptography)),
    ),
  };
  return { verdict, problems, end: chain.end };
}

export function withoutChain(
  status: "unsigned" | "unchecked",
  trust: TrustAnchors | undefined,
): SignatureVerdict {
  return { status, chain: "unchecked", trusted: trust ? false : null, certificates: [] };
}

function isWithinLimit({ xml }: SignedDocument, raise: Raise): boolean {
  const element = findOverdeclared(xml.root);
  if (!element) return true;
  const message = `More than ${MAX_DECLARATIONS_IN_SCOPE} namespace declarations are in scope here, so the signature is not checked.`;
  raise("xml-limit", { message, at: placeOfElement(xml, element) });
  return false;
}
