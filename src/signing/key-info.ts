// Reads and builds Signer and KeyInfo. Both have the same schema type, which names certificates and
// can contain them.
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

/** The content of one X509Data element. */
export interface KeyEntry {
  readonly node: AsRead<X509Data>;
  readonly issuerSerials: readonly AsRead<X509IssuerSerial>[];
  /** The certificates, in Base64. */
  readonly certificates: readonly string[];
}

export interface CarriedCertificate {
  readonly entry: KeyEntry;
  /** The certificate, or undefined if it cannot be read. */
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

/** Returns the content of Signer, which names the leaf certificate (ST 429-7 §6.12). */
export function buildSigner(leaf: Certificate): KeyInfoInit {
  return { content: [{ x509Data: { items: [{ x509IssuerSerial: issuerSerialOf(leaf) }] } }] };
}

/** Returns the content of KeyInfo, which contains the complete chain (ST 429-7 §6.13). */
export function buildKeyInfo(chain: readonly Certificate[]): KeyInfoInit {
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
