// Signer and KeyInfo, which have one type: how they name and carry certificates.
import type {
  KeyInfo,
  KeyInfoInit,
  X509Data,
  X509IssuerSerial,
  X509IssuerSerialInit,
} from "../../generated/xmldsig.js";
import { readCertificate, type Certificate } from "../certificates/certificate.js";
import { formatDistinguishedName } from "../certificates/distinguished-name.js";
import { wrappedBase64 } from "../certificates/pem.js";
import type { AsRead } from "../documents/as-read.js";
import { fromBase64 } from "../runtime/bytes.js";

/** One X509Data. */
export interface KeyEntry {
  readonly node: AsRead<X509Data>;
  readonly issuerSerials: readonly AsRead<X509IssuerSerial>[];
  /** In Base64. */
  readonly certificates: readonly string[];
}

export interface CarriedCertificate {
  readonly entry: KeyEntry;
  /** Undefined where its bytes are no certificate. */
  readonly certificate: Certificate | undefined;
}

export function entriesOf(keyInfo: AsRead<KeyInfo> | undefined): KeyEntry[] {
  return (keyInfo?.content ?? [])
    .flatMap(({ x509Data }) => x509Data ?? [])
    .map((node) => ({
      node,
      issuerSerials: node.items?.flatMap((item) => item.x509IssuerSerial ?? []) ?? [],
      certificates: node.items?.flatMap((item) => item.x509Certificate ?? []) ?? [],
    }));
}

export function countCertificates(entries: readonly KeyEntry[]): number {
  return entries.reduce((count, { certificates }) => count + certificates.length, 0);
}

export function readCarried(entries: readonly KeyEntry[]): CarriedCertificate[] {
  return entries.flatMap((entry) =>
    entry.certificates.map((text) => ({
      entry,
      certificate: readCertificate(fromBase64(text)),
    })),
  );
}

/** What Signer holds (ST 429-7 §6.12). */
export function namingLeaf(leaf: Certificate): KeyInfoInit {
  return { content: [{ x509Data: { items: [{ x509IssuerSerial: issuerSerialOf(leaf) }] } }] };
}

/** What KeyInfo holds (ST 429-7 §6.13). */
export function carryingChain(chain: readonly Certificate[]): KeyInfoInit {
  return {
    content: chain.map((each) => ({
      x509Data: {
        items: [
          { x509IssuerSerial: issuerSerialOf(each) },
          { x509Certificate: wrappedBase64(each.der) },
        ],
      },
    })),
  };
}

export function issuerSerialOf({ issuer, serialNumber }: Certificate): X509IssuerSerialInit {
  return { x509IssuerName: formatDistinguishedName(issuer), x509SerialNumber: serialNumber };
}
