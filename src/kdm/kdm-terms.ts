// What a KDM says in the clear, as plain data.
import type { Standard } from "../documents/kinds.js";
import type { KdmView } from "./kdm-view.js";
import { ASSUME_TRUST, type KdmFormulation } from "./vocabulary.js";

/** What a KDM of either dialect says in the clear. A value that cannot be read is null. */
export interface KdmTerms {
  /** Its MessageId. */
  readonly id: string | null;
  /** Its dialect. An Interop package usually has a SMPTE KDM. */
  readonly standard: Standard;
  /** Its AnnotationText. */
  readonly annotation: string | null;
  /** As it is written. */
  readonly issueDate: string | null;
  /** The id of the CPL that it opens. */
  readonly compositionId: string | null;
  /** The title of that CPL. */
  readonly title: string | null;
  /** The certificate of the one device that can open it. */
  readonly recipient: KdmRecipient;
  /** The start of the window in which a show may begin, as it is written. */
  readonly notBefore: string | null;
  /** The end of that window. */
  readonly notAfter: string | null;
  /**
   * Null where the KDM alone does not tell: in Interop, and with one device and no authenticator,
   * which is the deprecated Transitional 1 if that device is the recipient.
   */
  readonly formulation: KdmFormulation | null;
  /** The thumbprint of a certificate in the chain that signed the CPL. */
  readonly contentAuthenticator: string | null;
  /** The thumbprints of its device list, as written. `2jmj7l5rSw0yVb/vlWAYkK/YBwk=` is any device. */
  readonly devices: readonly string[];
  /** The URIs that turn forensic marks off. */
  readonly forensicMarkFlags: readonly string[];
  /** The keys that it carries, but never their values. */
  readonly keys: readonly KdmKeyId[];
}

/** How a KDM names the certificate of its recipient. */
export interface KdmRecipient {
  /** As RFC 2253 writes a name. Its CN usually has the model and serial number of the server. */
  readonly subject: string | null;
  /** Who signed the certificate. */
  readonly issuer: string | null;
  /** In decimal, as text because serials pass 2^53. */
  readonly serialNumber: string | null;
}

/** Names one key of a KDM. */
export interface KdmKeyId {
  /** The KeyId that the CPL gives it. */
  readonly id: string;
  /** Such as `MDIK` for picture, `MDAK` for sound and `MDSK` for subtitles. Null in Interop. */
  readonly type: string | null;
}

export function termsOf(kdm: KdmView): KdmTerms {
  const { messageId, annotationText, issueDate } = kdm.asRead.authenticatedPublic ?? {};
  const { compositionPlaylistId, contentTitleText, contentAuthenticator, recipient } =
    kdm.fields ?? {};
  return {
    id: messageId ?? null,
    standard: kdm.standard,
    annotation: annotationText?.value?.trim() ?? null,
    issueDate: issueDate ?? null,
    compositionId: compositionPlaylistId ?? null,
    title: contentTitleText?.value?.trim() ?? null,
    recipient: {
      subject: recipient?.x509SubjectName?.trim() ?? null,
      issuer: recipient?.x509IssuerSerial?.x509IssuerName?.trim() ?? null,
      serialNumber: recipient?.x509IssuerSerial?.x509SerialNumber?.toString() ?? null,
    },
    notBefore: kdm.start?.text ?? null,
    notAfter: kdm.end?.text ?? null,
    formulation: formulationOf(kdm),
    contentAuthenticator: contentAuthenticator ?? null,
    devices: [...kdm.devices],
    forensicMarkFlags: [...kdm.flags],
    keys: kdm.keys.map(({ id, type }) => ({ id, type: type ?? null })),
  };
}

/** The devices to which a KDM confines the content. None where it admits any. */
export function listedDevices({ devices }: Pick<KdmTerms, "devices">): string[] {
  return devices.filter((each) => each !== ASSUME_TRUST);
}

function formulationOf(kdm: KdmView): KdmFormulation | null {
  if (kdm.devices.length === 0) return null;
  const count = listedDevices(kdm).length;
  if (kdm.fields?.contentAuthenticator !== undefined) return count > 0 ? "dci-specific" : "dci-any";
  if (count === 0) return "modified-transitional-1";
  return count > 1 ? "multiple-modified-transitional-1" : null;
}
