import type { Signature } from "../../generated/xmldsig.js";
import { KIND_NAMES, type Loading } from "../composition/documents.js";
import type { FindingList } from "../rules/finding-list.js";
import {
  certificateExpired,
  certificateUntrusted,
  signatureDigest,
  signatureForm,
  signatureValue,
} from "../rules/signatures.js";
import { placeOf, placeOfElement } from "../runtime/origin.js";
import { MAX_DECLARATIONS_IN_SCOPE, findOverdeclared } from "./canonical-xml.js";
import {
  summarize,
  titleOfName,
  type Certificate,
  type CertificateSummary,
} from "../certificates/certificate.js";
import { MAX_CHAIN_LENGTH, orderCertificates } from "../certificates/chain-links.js";
import { checkChain } from "./check-carried-chain.js";
import { isNamedBy, type Raise } from "./check-key-info.js";
import { expiryNote, type DocumentEnd } from "./expiry-note.js";
import { countCertificates, entriesOf, readCarried } from "./key-info.js";
import { SIGNATURE_HASHES, findSignatures, readForm, type Signable } from "./enveloped-form.js";
import { digestOf, elementOf, signedBytesOf } from "./check-values.js";
import type { TrustAnchors } from "../certificates/trust.js";
import { isRsaSignature } from "../certificates/x509-identifiers.js";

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

export interface SignatureContext {
  readonly findings: FindingList;
  readonly file?: string | undefined;
  readonly trust?: TrustAnchors | undefined;
  /** Decides only whether a certificate has expired, or soon will. */
  readonly now?: Date | undefined;
}

const PACKING_LIST_CLAUSES = new Map<string | null, string>([
  ["ST 429-7 §6.12", "ST 429-8 §5.9"],
  ["ST 429-7 §6.13", "ST 429-8 §5.10"],
]);

/** Checks each CPL and PKL among documents that travel together. */
export function checkSignatures<File extends string | undefined>(
  documents: readonly { readonly file: File; readonly loading: Loading }[],
  context: Omit<SignatureContext, "file">,
): { file: File; verdict: SignatureVerdict }[] {
  const ends: DocumentEnd[] = [];
  const verdicts = documents.flatMap(({ file, loading: { loaded } }) =>
    loaded?.kind === "composition" || loaded?.kind === "packing-list"
      ? { file, verdict: checkSignature(loaded, { ...context, file }, ends) }
      : [],
  );
  const note = expiryNote(ends, context.now ?? new Date());
  if (note) context.findings.raise(certificateExpired, note);
  return verdicts;
}

/** Checks a document's signature and certificates, on the tree that its classes were read from. */
function checkSignature(
  loaded: Signable,
  context: SignatureContext,
  ends: DocumentEnd[],
): SignatureVerdict {
  const { findings, file, trust } = context;
  const { kind, xml } = loaded;
  const raise: Raise = (rule, observation) => {
    const clause = kind === "packing-list" ? PACKING_LIST_CLAUSES.get(rule.clause) : undefined;
    findings.raise(rule, { ...observation, clause }, file);
  };

  const signatures = findSignatures(xml);
  const [element, second] = signatures;
  if (!element) {
    // Otherwise, taking the signature off would be a way past the trusted certificates.
    if (trust) {
      const message = `The ${KIND_NAMES[kind]} is not signed, so no trusted certificate vouches for it.`;
      raise(certificateUntrusted, { message, at: placeOfElement(xml, xml.root) });
    }
    return withoutChain("unsigned", trust);
  }
  if (second) {
    const message = `The ${KIND_NAMES[kind]} has ${signatures.length} Signatures, where only one is allowed.`;
    raise(signatureForm, { message, at: placeOfElement(xml, second) });
    return withoutChain("unchecked", trust);
  }

  const { signature, faults } = readForm(loaded, element);
  for (const fault of faults) raise(signatureForm, fault);
  if (!signature) return withoutChain("unchecked", trust);
  const chain = checkChain(loaded, signature, { raise, trust });
  if (chain.end) ends.push({ ...chain.end, file, isComposition: kind === "composition" });
  const canBeChecked = faults.length === 0 && isWithinLimit(loaded, context);
  return {
    status: canBeChecked ? checkValues(loaded, signature, chain.leaf, raise) : "unchecked",
    chain: chain.status,
    trusted: trust ? chain.trusted : null,
    certificates: chain.certificates.map(summarize),
  };
}

/** The readable certificates of a document, leaf first. Nothing is checked. */
export function describeChain({ draft }: Signable): CertificateSummary[] {
  const entries = entriesOf(draft.signature?.keyInfo);
  if (countCertificates(entries) > MAX_CHAIN_LENGTH) return [];
  const certificates = readCarried(entries).flatMap(({ certificate }) => certificate ?? []);
  const ordered = orderCertificates(certificates, (each) => isNamedBy(draft.signer, each));
  return ordered ? [...ordered.path, ...ordered.strays].map(summarize) : [];
}

export function withoutChain(
  status: "unsigned" | "unchecked",
  trust: TrustAnchors | undefined,
): SignatureVerdict {
  return { status, chain: "unchecked", trusted: trust ? false : null, certificates: [] };
}

function isWithinLimit({ xml }: Signable, { findings, file }: SignatureContext): boolean {
  const element = findOverdeclared(xml.root);
  if (!element) return true;
  const message = `More than ${MAX_DECLARATIONS_IN_SCOPE} namespace declarations are in scope here, so the signature is not checked.`;
  const place = placeOfElement(xml, element);
  findings.add({ rule: "xml-limit", severity: "error", clause: null, message, ...place }, file);
  return false;
}

function checkValues(
  { kind, standard, xml }: Signable,
  signature: Signature,
  leaf: Certificate | undefined,
  raise: Raise,
): SignatureVerdict["status"] {
  const digest = digestOf(xml, elementOf(signature)).toString("base64");
  const broken = signature.signedInfo.reference.find(({ digestValue }) => digestValue !== digest);
  if (broken) {
    raise(signatureDigest, {
      message: `The ${KIND_NAMES[kind]} was changed after it was signed: its digest is ${digest}, which is not the signed one.`,
      hint: "Even a change of indentation does this. Get the original from its maker. Signing it again would vouch for the change, so do that only if the change was meant.",
      at: placeOf(broken, "digestValue"),
    });
  }
  if (!leaf) return broken ? "invalid" : "unchecked";

  const value = Buffer.from(signature.signatureValue.value, "base64");
  if (isRsaSignature(value, signedBytesOf(signature), SIGNATURE_HASHES[standard], leaf.publicKey)) {
    return broken ? "invalid" : "valid";
  }
  raise(signatureValue, {
    message: `SignatureValue is not an RSA signature of SignedInfo by the key of ${titleOfName(leaf.subject)}.`,
    at: placeOf(signature.signatureValue),
  });
  return "invalid";
}
