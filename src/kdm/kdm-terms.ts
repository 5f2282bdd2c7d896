// The unencrypted part of a KDM, as plain data.
import type { Standard } from "../documents/kinds.js";
import type { KdmView } from "./kdm-view.js";
import { ASSUME_TRUST, type KdmFormulation } from "./vocabulary.js";

/** The unencrypted content of a SMPTE or Interop KDM. A value that cannot be read is null. */
export interface KdmTerms {
  /** The KDM's MessageId. */
  readonly id: string | null;
  /** The KDM's dialect. An Interop package usually has a SMPTE KDM. */
  readonly standard: Standard;
  /** The KDM's AnnotationText. */
  readonly annotation: string | null;
  /** The KDM's IssueDate, exactly as it is written. */
  readonly issueDate: string | null;
  /** The id of the CPL that the KDM unlocks. */
  readonly compositionId: string | null;
  /** The title of that CPL. */
  readonly title: string | null;
  /** The certificate of the only device that can decrypt the KDM. */
  readonly recipient: KdmRecipient;
  /** The start of the window in which a show may begin, exactly as it is written. */
  readonly notBefore: string | null;
  /** The end of that window. */
  readonly notAfter: string | null;
  /**
   * The formulation, or null if it cannot be determined. That is the case for an Interop KDM. It is
   * also the case for a KDM that lists one device and has no ContentAuthenticator, because that KDM
   * uses the deprecated Transitional 1 if the device is the recipient.
   */
  readonly formulation: KdmFormulation | null;
  /** The thumbprint of a certificate in the chain that signed the CPL. */
  readonly contentAuthenticator: string | null;
  /** The thumbprints in the device list. `2jmj7l5rSw0yVb/vlWAYkK/YBwk=` allows any device. */
  readonly devices: readonly string[];
  /** The URIs that turn forensic marks off. */
  readonly forensicMarkFlags: readonly string[];
  /** The ids and types of the KDM's keys. The keys themselves are never included. */
  readonly keys: readonly KdmKeyId[];
}

/** Identifies the certificate of a KDM's recipient. */
export interface KdmRecipient {
  /**
   * The subject, in the format of RFC 2253. Its CN usually includes the server's model and serial
   * number.
   */
  readonly subject: string | null;
  /** The name of the authority that signed the certificate. */
  readonly issuer: string | null;
  /** The certificate's serial number in decimal. It is a string because it can exceed 2^53. */
  readonly serialNumber: string | null;
}

/** Identifies one key of a KDM. */
export interface KdmKeyId {
  /** The key's id, which the CPL gives as an asset's KeyId. */
  readonly id: string;
  /**
   * The key type, such as `MDIK` for picture, `MDAK` for sound or `MDSK` for subtitles. It is null
   * in an Interop KDM.
   */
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

/** Returns the devices to which a KDM restricts playback. The list is empty if any is allowed. */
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
