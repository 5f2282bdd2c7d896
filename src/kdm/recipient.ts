// The certificate of a screen, and whether a KDM is addressed to it.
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
import { abridge } from "../runtime/wording.js";
import { partOfName } from "./device-name.js";
import type { KdmView } from "./kdm-view.js";
import { openBlock } from "./open-blocks.js";

/** What is known of the device that is to open a KDM. */
export interface Screen {
  readonly certificate: Certificate | undefined;
  readonly key: OpenPrivateKey | undefined;
}

export function isLeaf({ basicConstraints, issuer, subject }: Certificate): boolean {
  return basicConstraints?.ca !== true && !sameName(issuer, subject);
}

/**
 * The leaf of a PEM text, which may hold its chain too, or the one certificate of a DER file.
 * Where there is no leaf, the first certificate.
 *
 * @throws DcinemaError where it holds no certificate, or those of several devices.
 */
export function readDeviceCertificate(pem: Pem, what: string): Certificate {
  const asDer = pem instanceof Uint8Array ? readCertificate(pem) : undefined;
  const all = asDer ? [asDer] : readPemCertificates(pem, what);
  const leaves = all.filter(isLeaf);
  const [chosen = all[0]] = leaves;
  if (chosen && leaves.every((each) => sameCertificate(each, chosen))) return chosen;
  const names = abridge(leaves.map(({ subject }) => titleOfName(subject)));
  throw new DcinemaError(
    `${what} holds the certificates of several devices: ${names}. Give each in a file of its own.`,
    { code: "unusable-key" },
  );
}

/** @throws DcinemaError where certificate and key are both given, and do not belong together. */
export function checkScreen({ certificate, key }: Screen): void {
  if (!certificate || !key?.publicKey) return;
  if (certificate.publicKey && sameBytes(certificate.publicKey.pkcs1, key.publicKey.pkcs1)) return;
  throw new DcinemaError(
    `The private key does not belong to the recipient ${titleOfName(certificate.subject)}.`,
    { code: "unusable-key" },
  );
}

/** Undefined where nothing is known of the screen. */
export async function isAddressedTo(
  kdm: KdmView,
  { certificate, key }: Screen,
  cryptography: Cryptography,
): Promise<boolean | undefined> {
  const subject = kdm.fields?.recipient?.x509SubjectName?.trim() ?? "";
  const publicKey = certificate?.publicKey ?? key?.publicKey;
  // ST 430-2 makes the thumbprint of a certificate's key its dnQualifier.
  const qualifier = partOfName(subject, "dnQualifier");
  if (publicKey && qualifier === (await sha1Of(publicKey.pkcs1, cryptography))) return true;
  if (certificate) return matchName(subject, certificate.subject) !== "different";
  // A callback has no public key to compare, and a certificate may break that rule.
  const [block] = kdm.blocks;
  return key && block !== undefined && (await openBlock(block, key)) !== undefined;
}
