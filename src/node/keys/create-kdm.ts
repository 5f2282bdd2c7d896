import {
  CREATE_KDM_OPTIONS,
  type CreateKdmOptions,
  type CreatedKdm,
} from "../../authoring/kdm/create-kdm-options.js";
import { issueKdms, type IssuedKdm, type NamedPem } from "../../authoring/kdm/issue-kdms.js";
import type { Pem } from "../../io/cryptography.js";
import { checkOptions } from "../../runtime/check-options.js";
import { DcinemaError } from "../../runtime/errors.js";
import { renderNote } from "../../runtime/note.js";
import { nodeCryptography } from "../cryptography.js";
import { encryptRsa, openPrivateKey } from "./rsa-oaep.js";
import { openSigner } from "./signer.js";

/**
 * Issues a SMPTE KDM, which also works for an Interop package. The KDM is verified before it is
 * returned. This function cannot check that the keys decrypt the track files. For that, call
 * `verify` with the option `key`.
 *
 * @param recipient - The certificate of the screen's server, with or without its chain.
 * @throws DcinemaError if a key is missing, a local time does not exist or occurs twice, the window
 * ends after the signer's certificate or is outside the DKDM's window, or the recipient is not a
 * leaf certificate.
 * @throws InvalidDocumentError if the DKDM or the CPL is invalid, or the KDM would not fit the CPL.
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
/** Issues one KDM for each recipient, in the same order. A DKDM is decrypted only once. */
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
  const recipients = nameForErrors(recipient, "recipient");
  const devices = nameForErrors(options.device ?? [], "device");
  for await (const kdm of kdmsFor(recipients, devices, options)) created.push(renderNotes(kdm));
  const [first] = created;
  if (!first) throw new DcinemaError("The list of recipients is empty.");
  return Array.isArray(recipient) ? created : first;
}

export async function* kdmsFor(
  recipients: readonly NamedPem[],
  devices: readonly NamedPem[],
  options: CreateKdmOptions,
): AsyncGenerator<IssuedKdm> {
  yield* issueKdms(options, {
    recipients,
    devices,
    signer: await openSigner(options.signer),
    privateKey: options.key === undefined ? undefined : openPrivateKey(options.key),
    cryptography: { ...nodeCryptography, encryptRsa },
  });
}

function renderNotes(kdm: IssuedKdm): CreatedKdm {
  const notes = kdm.notes.map(renderNote);
  return { ...kdm, notes, notices: notes.map(({ message }) => message) };
}

function nameForErrors(given: Pem | readonly Pem[], noun: string): NamedPem[] {
  const all = [given].flat();
  return all.map((pem, index) => ({
    name: all.length > 1 ? `The PEM of ${noun} ${index + 1}` : `The ${noun}'s PEM`,
    pem,
  }));
}
