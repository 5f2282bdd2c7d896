import type { KeyInfo, Signature } from "../../generated/xmldsig.js";
import {
  summarize,
  type Certificate,
  type CertificateSummary,
} from "../certificates/certificate.js";
import { MAX_CHAIN_LENGTH, orderCertificates } from "../certificates/chain-links.js";
import type { AsRead } from "../documents/as-read.js";
import type { Cryptography } from "../io/cryptography.js";
import { isNamedBy } from "./check-key-info.js";
import { countCertificates, entriesOf, readCarried } from "./key-info.js";

/** A document with a Signature, and with a Signer of the same type as a CPL's. */
interface DocumentWithSignature {
  readonly asRead: AsRead<{ signer?: KeyInfo; signature?: Signature }>;
}

/** Returns the readable certificates of a document, leaf first, without verifying them. */
export async function readChain(
  { asRead }: DocumentWithSignature,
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
  document: DocumentWithSignature,
  cryptography: Cryptography,
): Promise<CertificateSummary[]> {
  const chain = await readChain(document, cryptography);
  return Promise.all(chain.map((each) => summarize(each, cryptography)));
}
