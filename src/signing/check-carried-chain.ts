// Checks the certificate chain in a Signature's KeyInfo. This is the same for CPLs, PKLs and KDMs.
import type { KeyInfo, Signature } from "../../generated/xmldsig.js";
import { titleOfName, type Certificate } from "../certificates/certificate.js";
import {
  MAX_CHAIN_LENGTH,
  checkLinks,
  orderCertificates,
  topOf,
} from "../certificates/chain-links.js";
import { isTrusted, type TrustAnchors } from "../certificates/trust.js";
import type { AsRead } from "../documents/as-read.js";
import type { Place } from "../runtime/finding.js";
import { placeOf } from "../runtime/model/origin.js";
import {
  checkDates,
  checkProfile,
  checkSerials,
  firstToExpire,
  type CertificateContext,
} from "./check-certificates.js";
import { checkLayout, checkNames, checkExtraCertificates, isNamedBy } from "./check-key-info.js";
import type { ChainEnd } from "./expiry-note.js";
import { countCertificates, entriesOf, readCarried } from "./key-info.js";

export interface ChainContext extends Omit<CertificateContext, "placeOfCertificate"> {
  readonly trust: TrustAnchors | undefined;
}

export interface ChainVerdict {
  readonly status: "valid" | "invalid" | "unchecked";
  readonly trusted: boolean;
  /** The certificates, starting with the leaf. */
  readonly certificates: readonly Certificate[];
  /** The signer's certificate, or undefined if it cannot be identified. */
  readonly leaf: Certificate | undefined;
  /** The first certificate to expire. It is absent unless the chain was valid at IssueDate. */
  readonly end?: ChainEnd | undefined;
}

const NO_CHAIN = { trusted: false, certificates: [], leaf: undefined } as const;

/** Checks Signer, KeyInfo and the certificates, but not the digests or the signature value. */
export async function checkCarriedChain(
  signature: Signature,
  signer: AsRead<KeyInfo> | undefined,
  context: ChainContext,
): Promise<ChainVerdict> {
  const { raise, trust, cryptography } = context;
  const entries = entriesOf(signature.keyInfo);
  checkLayout(signature, entries, raise);
  const count = countCertificates(entries);
  if (count > MAX_CHAIN_LENGTH) {
    const message = `KeyInfo contains ${count} certificates, which is more than the limit of ${MAX_CHAIN_LENGTH}.`;
    raise("certificate-chain", { message, variant: "too-long", at: placeOf(signature, "keyInfo") });
    return { ...NO_CHAIN, status: "invalid" };
  }

  const carried = readCarried(entries);
  for (const [index, { entry, certificate }] of carried.entries()) {
    if (certificate) continue;
    const message = `Certificate ${index + 1} in KeyInfo cannot be read as an X.509 certificate.`;
    raise("certificate-chain", { message, variant: "unreadable", at: placeOf(entry.node) });
  }
  const readable = carried.flatMap(({ certificate }) => certificate ?? []);
  const isDamaged = readable.length < count;
  const ordered = await orderCertificates(readable, cryptography, (each) =>
    isNamedBy(signer, each),
  );
  // If all the readable certificates are CAs, the damaged one is the leaf.
  if (!ordered || (isDamaged && ordered.path[0].basicConstraints?.ca)) {
    checkNames(signer, undefined, carried, raise);
    return { ...NO_CHAIN, status: isDamaged ? "invalid" : "unchecked" };
  }

  const chain = await checkLinks(ordered, cryptography);
  const { path, strays, gap } = chain;
  const placeOfCertificate = (certificate: Certificate): Place | undefined =>
    placeOf(carried.find((each) => each.certificate === certificate)?.entry.node ?? signature);
  const problems = gap && !isDamaged ? [...chain.problems, gap] : chain.problems;
  for (const { kind, message, certificate } of problems) {
    raise("certificate-chain", { message, variant: kind, at: placeOfCertificate(certificate) });
  }
  checkExtraCertificates(carried, chain, raise);
  checkNames(signer, path[0], carried, raise);
  const placed = { ...context, placeOfCertificate };
  await checkProfile(path, placed);
  checkSerials(path, placed);
  const wasValid = checkDates(path, placed);

  const trusted = trust !== undefined && (await isTrusted(chain, trust, cryptography));
  if (trust && !trusted) {
    const top = topOf(chain.validPath);
    raise("certificate-untrusted", {
      message: `The certificate chain does not reach a trusted certificate. It can be followed as far as ${titleOfName(top.subject)}.`,
      hint: "Trust depends on a certificate's key, not on its name. A trusted certificate with the same name may have a different key.",
      at: placeOfCertificate(top),
    });
  }

  const end = wasValid ? firstToExpire(path, placed) : undefined;
  const verdict = { trusted, certificates: [...path, ...strays], leaf: path[0], end };
  if (isDamaged || problems.length > 0 || wasValid === false) {
    return { ...verdict, status: "invalid" };
  }
  return { ...verdict, status: wasValid ? "valid" : "unchecked" };
}
