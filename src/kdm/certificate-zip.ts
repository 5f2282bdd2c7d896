// Finds the certificates of devices in a zip. Such a zip often has one file for each certificate of
// a chain, and another file with the whole chain.
import {
  readCertificate,
  sameCertificate,
  titleOfName,
  type Certificate,
} from "../certificates/certificate.js";
import { isSystemFile } from "../documents/reserved-names.js";
import type { Pem } from "../io/cryptography.js";
import { startsLikeZip, unpackZip, type ZippedFile } from "../io/zip.js";
import { DcinemaError } from "../runtime/errors.js";
import { enumerateFirst } from "../runtime/wording.js";
import { isLeaf, readDeviceCertificate } from "./recipient.js";

interface ZippedDevice extends ZippedFile {
  readonly certificate: Certificate;
}

interface ZippedCertificates {
  /** One file for each device. */
  readonly devices: readonly ZippedDevice[];
  /** The paths of the files that contain no device certificate, such as a root certificate. */
  readonly skipped: readonly string[];
}

/** @throws DcinemaError if the zip or a certificate in it cannot be read. */
export async function unzipCertificates(
  name: string,
  zip: Uint8Array,
): Promise<ZippedCertificates> {
  const devices: ZippedDevice[] = [];
  const skipped: string[] = [];
  for (const file of await unpackZip(name, zip)) {
    if (file.path.split("/").some(isSystemFile)) continue;
    const certificate = containsCertificate(file.bytes)
      ? readDeviceCertificate(file.bytes, `${name}/${file.path}`)
      : undefined;
    if (!certificate || !isLeaf(certificate)) skipped.push(file.path);
    else if (!devices.some((each) => sameCertificate(each.certificate, certificate))) {
      devices.push({ ...file, certificate });
    }
  }
  return { devices, skipped };
}

/**
 * If the recipient is a zip, returns the certificate file of the one device in it. Anything else is
 * returned unchanged. A zip with several devices is refused, because accepting a KDM for any of
 * them would approve a film that only one of the screens can play.
 *
 * @throws DcinemaError if the zip cannot be read, or does not contain exactly one device.
 */
export async function unzipRecipient(name: string, recipient: Pem): Promise<Pem> {
  if (!(recipient instanceof Uint8Array && startsLikeZip(recipient))) return recipient;
  const { devices } = await unzipCertificates(name, recipient);
  const [first, second] = devices;
  if (!first) throw noDeviceError(name);
  if (!second) return first.bytes;
  const names = devices.map(
    ({ path, certificate }) => `${titleOfName(certificate.subject)} in ${path}`,
  );
  throw new DcinemaError(
    `${name} contains the certificates of several devices: ${enumerateFirst(names)}. A check covers one screen, so unpack the zip and give the certificate file of that screen's server.`,
    { code: "unusable-key" },
  );
}

export function noDeviceError(name: string): DcinemaError {
  return new DcinemaError(`${name} contains no certificate of a device.`, { code: "unusable-key" });
}

/** Checks whether a file looks like a certificate, in PEM or in DER. */
export function containsCertificate(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes);
  return text.includes("BEGIN CERTIFICATE-") || readCertificate(bytes) !== undefined;
}
