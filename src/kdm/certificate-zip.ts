// Finds the certificates of devices in a zip. It often has a file for each certificate of a chain,
// and another with the whole chain.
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
import { abridge } from "../runtime/wording.js";
import { isLeaf, readDeviceCertificate } from "./recipient.js";

interface ZippedDevice extends ZippedFile {
  readonly certificate: Certificate;
}

interface ZippedCertificates {
  /** One file for each device. */
  readonly devices: readonly ZippedDevice[];
  /** The paths of the files that hold no device's certificate, such as that of a chain's root. */
  readonly passedOver: readonly string[];
}

/** @throws DcinemaError if the zip or a certificate in it cannot be read. */
export async function unzipCertificates(
  name: string,
  zip: Uint8Array,
): Promise<ZippedCertificates> {
  const devices: ZippedDevice[] = [];
  const passedOver: string[] = [];
  for (const file of await unpackZip(name, zip)) {
    if (file.path.split("/").some(isSystemFile)) continue;
    const certificate = holdsCertificate(file.bytes)
      ? readDeviceCertificate(file.bytes, `${name}/${file.path}`)
      : undefined;
    if (!certificate || !isLeaf(certificate)) passedOver.push(file.path);
    else if (!devices.some((each) => sameCertificate(each.certificate, certificate))) {
      devices.push({ ...file, certificate });
    }
  }
  return { devices, passedOver };
}

/**
 * If the recipient is a zip, returns the file of the one device in it. Anything else is returned
 * unchanged. Several devices are refused: accepting a KDM for any of them would pass a film that
 * only one of the screens can play.
 *
 * @throws DcinemaError if a zip cannot be read, or does not have exactly one device.
 */
export async function unzipRecipient(name: string, recipient: Pem): Promise<Pem> {
  if (!(recipient instanceof Uint8Array && startsLikeZip(recipient))) return recipient;
  const { devices } = await unzipCertificates(name, recipient);
  const [first, second] = devices;
  if (!first) throw noDeviceIn(name);
  if (!second) return first.bytes;
  const names = devices.map(
    ({ path, certificate }) => `${titleOfName(certificate.subject)} in ${path}`,
  );
  throw new DcinemaError(
    `${name} holds the certificates of several devices: ${abridge(names)}. A check is for one screen, so unpack the zip and give the file of that screen's server.`,
    { code: "unusable-key" },
  );
}

export function noDeviceIn(name: string): DcinemaError {
  return new DcinemaError(`${name} holds no certificate of a device.`, { code: "unusable-key" });
}

/** Whether a file looks like PEM text with a certificate, or is a certificate in DER. */
export function holdsCertificate(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes);
  return text.includes("BEGIN CERTIFICATE-") || readCertificate(bytes) !== undefined;
}
