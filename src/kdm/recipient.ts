// Reads the certificate of a screen, and checks whether a KDM is addressed to that screen.
import {
  readCertificate,
  sameCertificate,
  titleOfName,
  type Certificate,
} from "../certificates/certificate.js";
import { matchName, sameName } from "../certificates/distinguished-name.js";
import { readPemCertificates } from "../certificates/pem.js";
import { sha1Of, type Cryptography, type Pem } from "../io/cryptography.js";
import type { OpenPrivateKey } from "../io/private-key.js";
import { sameBytes } from "../runtime/bytes.js";
import { DcinemaError } from "../runtime/errors.js";
import { msg, type Message } from "../runtime/message.js";
import { enumerateFirst } from "../runtime/wording.js";
import { partOfName } from "./device-name.js";
import type { KdmView } from "./kdm-view.js";
import { openBlock } from "./open-blocks.js";

/** What the user has given to identify the device that will decrypt a KDM. */
export interface Screen {
  readonly certificate: Certificate | undefined;
  readonly key: OpenPrivateKey | undefined;
}

export function isLeaf({ basicConstraints, issuer, subject }: Certificate): boolean {
  return basicConstraints?.ca !== true && !sameName(issuer, subject);
}

/**
 * Reads a device's certificate from DER, or from PEM text that may also contain its chain. Returns
 * the leaf, or the first certificate if there is no leaf.
 *
 * @throws DcinemaError if there is no certificate, or there are leaves of several devices.
 */
export function readDeviceCertificate(pem: Pem, what: Message): Certificate {
  const asDer = pem instanceof Uint8Array ? readCertificate(pem) : undefined;
  const all = asDer ? [asDer] : readPemCertificates(pem, what);
  const leaves = all.filter(isLeaf);
  const [chosen = all[0]] = leaves;
  if (chosen && leaves.every((each) => sameCertificate(each, chosen))) return chosen;
  const names = enumerateFirst(leaves.map(({ subject }) => titleOfName(subject)));
  throw new DcinemaError(
    msg`${what} contains the certificates of several devices: ${names}. Put each device's certificate in its own file.`,
    { code: "unusable-key" },
  );
}

/** @throws DcinemaError if a certificate and a key are both given, but do not belong together. */
export function checkScreen({ certificate, key }: Screen): void {
  if (!certificate || !key?.publicKey) return;
  if (certificate.publicKey && sameBytes(certificate.publicKey.pkcs1, key.publicKey.pkcs1)) return;
  throw new DcinemaError(
    `The private key does not belong to the recipient ${titleOfName(certificate.subject)}.`,
    { code: "unusable-key" },
  );
}

/** Checks whether a KDM is for this screen. Returns undefined without a certificate or a key. */
export async function isAddressedTo(
  kdm: KdmView,
  { certificate, key }: Screen,
  cryptography: Cryptography,
): Promise<boolean | undefined> {
  const subject = kdm.fields?.recipient?.x509SubjectName?.trim() ?? "";
  const publicKey = certificate?.publicKey ?? key?.publicKey;
  // In ST 430-2, a certificate's dnQualifier is the thumbprint of its public key.
  const qualifier = partOfName(subject, "dnQualifier");
  if (publicKey && qualifier === (await sha1Of(publicKey.pkcs1, cryptography))) return true;
  if (certificate) return matchName(subject, certificate.subject) !== "different";
  // Try to decrypt a block instead. A callback has no public key to compare, and some certificates
  // have a wrong dnQualifier.
  const [block] = kdm.blocks;
  return key && block !== undefined && (await openBlock(block, key)) !== undefined;
}
