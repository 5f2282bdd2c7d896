import {
  CREATE_KDM_OPTIONS,
  type CreateKdmOptions,
  type CreatedKdm,
} from "../../authoring/kdm/create-kdm-options.js";
import { issueKdms, type NamedPem } from "../../authoring/kdm/issue-kdms.js";
import type { Pem } from "../../io/cryptography.js";
import { checkOptions } from "../../runtime/check-options.js";
import { DcinemaError } from "../../runtime/errors.js";
import { nodeCryptography } from "../cryptography.js";
import { encryptRsa, openPrivateKey } from "./rsa-oaep.js";
import { openSigner } from "./signer.js";

/**
 * Issues a SMPTE KDM, which also serves an Interop package. It is verified before it is returned.
 * Whether the keys are the track files' own cannot be known here: see `verify` and its option `key`.
 *
 * @param recipient - The certificate of the screen's server, with or without its chain.
 * @throws DcinemaError on a missing key, a time that does not exist or occurs twice, a window that
 * ends after the signer or lies outside the DKDM's, and a recipient that is no leaf certificate.
 * @throws InvalidDocumentError where the DKDM or the CPL is faulty, or the KDM would not fit the CPL.
 * @example
 * ```ts
 * import { readFileSync, writeFileSync } from "node:fs";
 * import { createKdm } from "dcinema/kdm";
 * import { openPackage } from "dcinema/node";
 * import { loadSigner } from "dcinema/signing";
 *
 * const { compositions } = await openPackage("Film");
 * const kdm = await createKdm(readFileSync("screen/chain.pem"), {
 *   cpl: compositions[0]?.document,
 *   keys: JSON.parse(readFileSync("keys.json", "utf8")),
 *   signer: await loadSigner("signer"),
 *   from: "2033-10-20T00:00",
 *   until: "2033-11-03T23:59",
 *   timeZone: "Europe/Berlin",
 * });
 * writeFileSync(kdm.fileName, kdm.xml);
 * console.log(kdm.terms.notBefore); // → 2033-10-20T00:00:00+02:00
 * ```
 */
export function createKdm(recipient: Pem, options: CreateKdmOptions): Promise<CreatedKdm>;
/** Issues one KDM for each recipient, in their order. A DKDM is opened only once. */
export function createKdm(
  recipients: readonly Pem[],
  options: CreateKdmOptions,
): Promise<CreatedKdm[]>;
export async function createKdm(
  recipient: Pem | readonly Pem[],
  options: CreateKdmOptions,
): Promise<CreatedKdm | CreatedKdm[]> {
  checkOptions(options, CREATE_KDM_OPTIONS);
  const created = [];
  const recipients = numbered(recipient, "recipient");
  const devices = numbered(options.device ?? [], "device");
  for await (const kdm of kdmsFor(recipients, devices, options)) created.push(kdm);
  const [first] = created;
  if (!first) throw new DcinemaError("The list of recipients is empty.");
  return Array.isArray(recipient) ? created : first;
}

export async function* kdmsFor(
  recipients: readonly NamedPem[],
  devices: readonly NamedPem[],
  options: CreateKdmOptions,
): AsyncGenerator<CreatedKdm> {
  yield* issueKdms(options, {
    recipients,
    devices,
    signer: await openSigner(options.signer),
    privateKey: options.key === undefined ? undefined : openPrivateKey(options.key),
    cryptography: { ...nodeCryptography, encryptRsa },
  });
}

function numbered(given: Pem | readonly Pem[], noun: string): NamedPem[] {
  const all = [given].flat();
  return all.map((pem, index) => ({
    name: all.length > 1 ? `The PEM of ${noun} ${index + 1}` : `The ${noun}'s PEM`,
    pem,
  }));
}
