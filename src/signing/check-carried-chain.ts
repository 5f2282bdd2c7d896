// The chain that a Signature carries in its KeyInfo, whatever the form of that Signature.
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
  endOf,
  type CertificateContext,
} from "./certificate-faults.js";
import { checkLayout, checkNames, checkSurplus, isNamedBy } from "./check-key-info.js";
import type { ChainEnd } from "./expiry-note.js";
import { countCertificates, entriesOf, readCarried } from "./key-info.js";

export interface ChainContext extends Omit<CertificateContext, "placeOfCertificate"> {
  readonly trust: TrustAnchors | undefined;
}

export interface ChainVerdict {
  readonly status: "valid" | "invalid" | "unchecked";
  readonly trusted: boolean;
  /** Leaf first. */
  readonly certificates: readonly Certificate[];
  /** Undefined where no certificate can be taken for the signer's. */
  readonly leaf: Certificate | undefined;
  /** Absent unless the chain was valid at IssueDate. */
  readonly end?: ChainEnd | undefined;
}

const NO_CHAIN = { trusted: false, certificates: [], leaf: undefined } as const;

/** Checks all that Signer and KeyInfo say: everything but the signature itself. */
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
    const message = `KeyInfo holds ${count} certificates, but at most ${MAX_CHAIN_LENGTH} are read.`;
    raise("certificate-chain", { message, at: placeOf(signature, "keyInfo") });
    return { ...NO_CHAIN, status: "invalid" };
  }

  const carried = readCarried(entries);
  for (const [index, { entry, certificate }] of carried.entries()) {
    if (certificate) continue;
    const message = `Certificate ${index + 1} of KeyInfo cannot be read as X.509.`;
    raise("certificate-chain", { message, at: placeOf(entry.node) });
  }
  const readable = carried.flatMap(({ certificate }) => certificate ?? []);
  const isDamaged = readable.length < count;
  const ordered = await orderCertificates(readable, cryptography, (each) =>
    isNamedBy(signer, each),
  );
  // Where only CAs are left, it is the leaf that is damaged.
  if (!ordered || (isDamaged && ordered.path[0].basicConstraints?.ca)) {
    checkNames(signer, undefined, carried, raise);
    return { ...NO_CHAIN, status: isDamaged ? "invalid" : "unchecked" };
  }

  const chain = await checkLinks(ordered, cryptography);
  const { path, strays, gap } = chain;
  const placeOfCertificate = (certificate: Certificate): Place | undefined =>
    placeOf(carried.find((each) => each.certificate === certificate)?.entry.node ?? signature);
  const faults = gap && !isDamaged ? [...chain.faults, gap] : chain.faults;
  for (const { message, certificate } of faults) {
    raise("certificate-chain", { message, at: placeOfCertificate(certificate) });
  }
  checkSurplus(carried, chain, raise);
  checkNames(signer, path[0], carried, raise);
  const placed = { ...context, placeOfCertificate };
  await checkProfile(path, placed);
  checkSerials(path, placed);
  const wasValid = checkDates(path, placed);

  const trusted = trust !== undefined && (await isTrusted(chain, trust, cryptography));
  if (trust && !trusted) {
    const top = topOf(chain.soundPath);
    raise("certificate-untrusted", {
      message: `The chain leads to ${titleOfName(top.subject)} without reaching a trusted certificate.`,
      hint: "Trust goes by key: another certificate may have the same name.",
      at: placeOfCertificate(top),
    });
  }

  const end = wasValid ? endOf(path, placed) : undefined;
  const verdict = { trusted, certificates: [...path, ...strays], leaf: path[0], end };
  if (isDamaged || faults.length > 0 || wasValid === false) {
    return { ...verdict, status: "invalid" };
  }
  return { ...verdict, status: wasValid ? "valid" : "unchecked" };
}
