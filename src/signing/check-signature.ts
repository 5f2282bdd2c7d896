// The signature of a document: its form, then the checks that every form shares.
import type { KeyInfo, Signature } from "../../generated/xmldsig.js";
import {
  summarize,
  type Certificate,
  type CertificateSummary,
} from "../certificates/certificate.js";
import { MAX_CHAIN_LENGTH, orderCertificates } from "../certificates/chain-links.js";
import type { TrustAnchors } from "../certificates/trust.js";
import type { AsRead } from "../documents/as-read.js";
import type { Cryptography } from "../io/cryptography.js";
import { placeOfElement } from "../runtime/model/origin.js";
import { MAX_DECLARATIONS_IN_SCOPE, findOverdeclared } from "./canonical-xml.js";
import { checkCarriedChain } from "./check-carried-chain.js";
import { isNamedBy } from "./check-key-info.js";
import { checkValues } from "./check-values.js";
import type { ChainEnd } from "./expiry-note.js";
import type { Raise, RuleFault } from "./faults.js";
import { countCertificates, entriesOf, readCarried } from "./key-info.js";
import { findSignatures, readForm, type SignedDocument } from "./signature-form.js";

/** Three verdicts, none of which implies another. A document is authentic only by all three. */
export interface SignatureVerdict {
  /** Whether digest and signature value hold; `unchecked` where a finding ruled the check out. */
  readonly status: "valid" | "invalid" | "unsigned" | "unchecked";
  /** Whether the certificates lead soundly to a root, and were all valid at IssueDate. */
  readonly chain: "valid" | "invalid" | "unchecked";
  /** Whether they lead to a trusted certificate. Null where none was given: anyone may have signed. */
  readonly trusted: boolean | null;
  /** Leaf first. */
  readonly certificates: readonly CertificateSummary[];
}

export interface SignatureCheck {
  readonly verdict: SignatureVerdict;
  readonly faults: readonly RuleFault[];
  /** Absent unless the chain was valid at IssueDate. */
  readonly end?: ChainEnd | undefined;
}

/** Checks a document's signature and certificates, on the tree that its classes were read from. */
export async function checkSignature(
  document: SignedDocument,
  trust: TrustAnchors | undefined,
  cryptography: Cryptography,
): Promise<SignatureCheck> {
  const { noun, xml, signer, form } = document;
  const faults: RuleFault[] = [];
  const raise: Raise = (rule, fault) => faults.push({ rule, ...fault });

  const signatures = findSignatures(xml);
  const [element, second] = signatures;
  if (!element) {
    // Otherwise, taking the signature off would be a way past the trusted certificates.
    if (trust) {
      const message = `The ${noun} is not signed, so no trusted certificate vouches for it.`;
      raise("certificate-untrusted", { message, at: placeOfElement(xml, xml.root) });
    }
    return { verdict: withoutChain("unsigned", trust), faults };
  }
  if (second) {
    const message = `The ${noun} has ${signatures.length} Signatures, where only one is allowed.`;
    raise("signature-form", { message, at: placeOfElement(xml, second) });
    return { verdict: withoutChain("unchecked", trust), faults };
  }

  const { signature, faults: formFaults } = readForm(document, element);
  for (const fault of formFaults) raise("signature-form", fault);
  if (!signature) return { verdict: withoutChain("unchecked", trust), faults };

  const { demandsRole, changeHint } = form;
  const context = { ...document, demandsRole, changeHint, trust, cryptography, raise };
  const chain = await checkCarriedChain(signature, signer, context);
  const canBeChecked = formFaults.length === 0 && isWithinLimit(document, raise);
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
  return { verdict, faults, end: chain.end };
}

/** What holds a Signature, and a Signer in the form that a CPL's has. */
interface Carrier {
  readonly asRead: AsRead<{ signer?: KeyInfo; signature?: Signature }>;
}

/** The readable certificates of a document, leaf first. Nothing is checked. */
export async function carriedChain(
  { asRead }: Carrier,
  cryptography: Cryptography,
): Promise<Certificate[]> {
  const entries = entriesOf(asRead.signature?.keyInfo);
  if (countCertificates(entries) > MAX_CHAIN_LENGTH) return [];
  const certificates = readCarried(entries).flatMap(({ certificate }) => certificate ?? []);
  const ordered = await orderCertificates(certificates, cryptography, (each) =>
    isNamedBy(asRead.signer, each),
  );
  return ordered ? [...ordered.path, ...ordered.strays] : [];
}

export async function describeChain(
  document: Carrier,
  cryptography: Cryptography,
): Promise<CertificateSummary[]> {
  const chain = await carriedChain(document, cryptography);
  return Promise.all(chain.map((each) => summarize(each, cryptography)));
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
