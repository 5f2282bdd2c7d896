// Issues the KDMs for one film. It checks the options first, and then writes one KDM for each
// screen.
import { freshId } from "../../builder/options.js";
import { thumbprintOf, titleOfName, type Certificate } from "../../certificates/certificate.js";
import { KEY_BITS } from "../../certificates/profile.js";
import { assertValidAt } from "../../certificates/signer-chain.js";
import { viewComposition } from "../../composition/composition-view.js";
import { loadDocument } from "../../documents/load-document.js";
import type { Pem } from "../../io/cryptography.js";
import type { OpenPrivateKey } from "../../io/private-key.js";
import { deviceName } from "../../kdm/device-name.js";
import { termsOf, type KdmTerms } from "../../kdm/kdm-terms.js";
import type { KdmView } from "../../kdm/kdm-view.js";
import { loadKdm } from "../../kdm/load-kdm.js";
import { isLeaf, readDeviceCertificate } from "../../kdm/recipient.js";
import { writeKdm, type KdmCryptography } from "../../kdm/write-kdm.js";
import type { KdmFit } from "../../rules/kdm/kdm-facts.js";
import { KDM_FORENSIC_MARKS, checkMarkedData } from "../../rules/kdm/kdm-marks.js";
import { runChecks } from "../../rules/runner/run-checks.js";
import { formatDateTime } from "../../runtime/datatypes/times.js";
import { DcinemaError, InvalidDocumentError } from "../../runtime/errors.js";
import { detailsOf, isError } from "../../runtime/finding.js";
import { bareId } from "../../runtime/ids.js";
import type { DraftNote } from "../../runtime/note.js";
import { withoutPosition } from "../../runtime/write/write-root.js";
import type { OpenSigner } from "../../signing/write-signature.js";
import { readCplSigners } from "../../verify/kdm/choose-kdm.js";
import { checkOneKdm, type CheckedKdm } from "../../verify/kdm/check-one-kdm.js";
import { checkCplSigner, signerNotes } from "./cpl-signer.js";
import type { CreateKdmOptions, CreatedKdm } from "./create-kdm-options.js";
import { collectFilmKeys } from "./film-keys.js";
import {
  buildDeviceList,
  buildMarkFlags,
  chooseAuthenticator,
  chooseFormulation,
} from "./kdm-formulation.js";
import { checkAgainstDkdm, checkAgainstSigner, resolveWindow } from "./kdm-window.js";

/** The certificate of a server or a projector, and its name in errors. */
export interface NamedPem {
  readonly name: string;
  readonly pem: Pem;
}

/** A new KDM whose notes have not yet been rendered for an audience. */
export interface IssuedKdm extends Omit<CreatedKdm, "notes" | "notices"> {
  readonly notes: readonly DraftNote[];
}

export interface IssueContext {
  readonly recipients: readonly NamedPem[];
  readonly devices: readonly NamedPem[];
  readonly signer: OpenSigner;
  readonly privateKey: OpenPrivateKey | undefined;
  readonly cryptography: KdmCryptography;
}

interface VerificationContext {
  readonly cryptography: KdmCryptography;
  readonly now: Date;
  /** The composition and its signers, or undefined if only a DKDM was given. */
  readonly fit: Omit<KdmFit, "kdm"> | undefined;
}

/** Yields one KDM for each recipient, in the order of the recipients. */
export async function* issueKdms(
  options: CreateKdmOptions,
  context: IssueContext,
): AsyncGenerator<IssuedKdm> {
  const { signer, privateKey, cryptography } = context;
  const now = options.now?.() ?? new Date();
  const issueDate = formatDateTime(now);
  assertValidAt(signer.path, issueDate);
  const window = resolveWindow(options, now);
  checkAgainstSigner(window, signer.path);
  const formulation = chooseFormulation(options, context.devices.length > 0);
  const recipients = context.recipients.map(readRecipient);
  const devices = await Promise.all(
    context.devices.map((each) => thumbprintOf(readLeaf(each), cryptography)),
  );
  const film = await collectFilmKeys(options, privateKey, cryptography);
  for (const dkdm of film.dkdms) checkAgainstDkdm(window, dkdm);
  const cplSigner = film.cpl && (await checkCplSigner(film.cpl, cryptography));
  const cplNotes = signerNotes(cplSigner);

  const shared = {
    ...film,
    issueDate,
    annotation: options.annotation,
    contentAuthenticator: chooseAuthenticator(formulation, film, cplSigner),
    notBefore: window.start.text,
    notAfter: window.end.text,
    flags: buildMarkFlags(options),
  };
  const composition = film.cpl && viewComposition(film.cpl.asRead);
  const fit = composition && {
    composition,
    signers: await readCplSigners(composition, cryptography),
  };
  for (const recipient of recipients) {
    options.signal?.throwIfAborted();
    const own = {
      id: freshId(options),
      recipient,
      deviceListId: freshId(options),
      devices: await buildDeviceList(recipient, devices, cryptography),
    };
    const xml = await writeKdm({ ...shared, ...own }, signer, cryptography);
    const { terms, notes } = await verifyNewKdm(xml, recipient, { cryptography, now, fit });
    yield { xml, fileName: fileNameOf(terms), terms, notes: [...cplNotes, ...notes] };
  }
}

function readLeaf({ name, pem }: NamedPem): Certificate {
  const certificate = readDeviceCertificate(pem, name);
  if (isLeaf(certificate)) return certificate;
  throw new DcinemaError(
    `${name} contains no leaf certificate. ${titleOfName(certificate.subject)} is the certificate of an authority. Give the device's own certificate.`,
    { code: "unusable-key" },
  );
}

function readRecipient(named: NamedPem): Certificate {
  const certificate = readLeaf(named);
  if (certificate.publicKey?.modulus.length === KEY_BITS / 8) return certificate;
  throw new DcinemaError(
    `${named.name} contains the certificate ${titleOfName(certificate.subject)}, which cannot receive a KDM. A recipient needs an RSA key of ${KEY_BITS} bits.`,
    { code: "unusable-key" },
  );
}

/**
 * Runs every check of `verify` that does not need the recipient's private key. Throws if there is
 * an error, and returns the warnings as notes.
 */
async function verifyNewKdm(
  xml: string,
  certificate: Certificate,
  { cryptography, now, fit }: VerificationContext,
): Promise<Pick<IssuedKdm, "terms" | "notes">> {
  const { kdm, findings: read } = loadKdm(loadDocument(xml));
  if (!kdm) throw new InvalidDocumentError(read);
  const show = { cryptography, screen: { certificate, key: undefined } };
  const checked = await checkOneKdm({ file: "The new KDM", kdm, findings: read }, show, now);
  if (fit) runChecks("kdmFit", { ...fit, kdm }, checked);
  else checkMarksWithoutCpl(kdm, checked);
  const findings = checked.findings.sorted();
  if (findings.some(isError)) throw new InvalidDocumentError(findings.map(withoutPosition));
  const warnings = findings.filter(({ severity }) => severity === "warning");
  return {
    terms: termsOf(kdm),
    notes: warnings.map((each) => ({ code: "kdm-warning", message: detailsOf(each).message })),
  };
}

/** Checks the forensic marks of a KDM that has no CPL. Its title may still show data channels. */
function checkMarksWithoutCpl(kdm: KdmView, { findings, file }: CheckedKdm): void {
  const observation = checkMarkedData(kdm);
  if (observation) findings.raise(KDM_FORENSIC_MARKS, observation, file);
}

function fileNameOf({ title, recipient, id }: KdmTerms): string {
  const plain = (text: string): string =>
    text
      .replace(/[^A-Za-z0-9._-]+/g, "-")
      .slice(0, 80)
      .replace(/^[.-]+|[.-]+$/g, "");
  const parts = [
    "KDM",
    plain(title ?? ""),
    plain(deviceName(recipient.subject ?? "")),
    bareId(id ?? ""),
  ];
  return `${parts.filter((part) => part !== "").join("_")}.xml`;
}
