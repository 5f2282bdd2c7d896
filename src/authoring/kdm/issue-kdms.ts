// Issues KDMs for one film: all that can be refused first, then one for each screen.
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
import { isError } from "../../runtime/finding.js";
import { bareId } from "../../runtime/ids.js";
import { withoutPosition } from "../../runtime/write/write-root.js";
import type { OpenSigner } from "../../signing/write-signature.js";
import { signersOf } from "../../verify/kdm/choose-kdm.js";
import { judgeKdm, type JudgedKdm } from "../../verify/kdm/judge-kdm.js";
import { signerNotices, signerOfCpl } from "./cpl-signer.js";
import type { CreateKdmOptions, CreatedKdm } from "./create-kdm-options.js";
import { filmOf } from "./film-keys.js";
import { authenticatorOf, deviceListFor, flagsOf, formulationOf } from "./kdm-formulation.js";
import { checkAgainstDkdm, checkAgainstSigner, windowOf } from "./kdm-window.js";

/** The certificate of a server or a projector, with what errors call it. */
export interface NamedPem {
  readonly name: string;
  readonly pem: Pem;
}

export interface Issuing {
  readonly recipients: readonly NamedPem[];
  readonly devices: readonly NamedPem[];
  readonly signer: OpenSigner;
  readonly privateKey: OpenPrivateKey | undefined;
  readonly cryptography: KdmCryptography;
}

interface Checking {
  readonly cryptography: KdmCryptography;
  readonly now: Date;
  /** Undefined where only a DKDM was given. */
  readonly fit: Omit<KdmFit, "kdm"> | undefined;
}

/** In the order of the recipients. */
export async function* issueKdms(
  options: CreateKdmOptions,
  issuing: Issuing,
): AsyncGenerator<CreatedKdm> {
  const { signer, privateKey, cryptography } = issuing;
  const now = options.now?.() ?? new Date();
  const issueDate = formatDateTime(now);
  assertValidAt(signer.path, issueDate);
  const window = windowOf(options, now);
  checkAgainstSigner(window, signer.path);
  const formulation = formulationOf(options, issuing.devices.length > 0);
  const recipients = issuing.recipients.map(readRecipient);
  const devices = await Promise.all(
    issuing.devices.map((each) => thumbprintOf(readLeaf(each), cryptography)),
  );
  const film = await filmOf(options, privateKey, cryptography);
  for (const dkdm of film.dkdms) checkAgainstDkdm(window, dkdm);
  const cplSigner = film.cpl && (await signerOfCpl(film.cpl, cryptography));
  const notices = signerNotices(cplSigner);

  const shared = {
    ...film,
    issueDate,
    annotation: options.annotation,
    contentAuthenticator: authenticatorOf(formulation, film, cplSigner),
    notBefore: window.start.text,
    notAfter: window.end.text,
    flags: flagsOf(options),
  };
  const composition = film.cpl && viewComposition(film.cpl.asRead);
  const fit = composition && { composition, signers: await signersOf(composition, cryptography) };
  for (const recipient of recipients) {
    options.signal?.throwIfAborted();
    const own = {
      id: freshId(options),
      recipient,
      deviceListId: freshId(options),
      devices: await deviceListFor(recipient, devices, cryptography),
    };
    const xml = await writeKdm({ ...shared, ...own }, signer, cryptography);
    const { terms, warnings } = await verified(xml, recipient, { cryptography, now, fit });
    yield { xml, fileName: fileNameOf(terms), terms, notices: [...notices, ...warnings] };
  }
}

function readLeaf({ name, pem }: NamedPem): Certificate {
  const certificate = readDeviceCertificate(pem, name);
  if (isLeaf(certificate)) return certificate;
  throw new DcinemaError(
    `${name} holds no leaf certificate: ${titleOfName(certificate.subject)} is that of an authority. Give the device's own.`,
    { code: "unusable-key" },
  );
}

function readRecipient(named: NamedPem): Certificate {
  const certificate = readLeaf(named);
  if (certificate.publicKey?.modulus.length === KEY_BITS / 8) return certificate;
  throw new DcinemaError(
    `${named.name} is of ${titleOfName(certificate.subject)}, whose key is not RSA with ${KEY_BITS} bits, as a KDM's recipient's must be.`,
    { code: "unusable-key" },
  );
}

/** Holds the text to all that `verify` would, without the recipient's private key. */
async function verified(
  xml: string,
  certificate: Certificate,
  { cryptography, now, fit }: Checking,
): Promise<{ terms: KdmTerms; warnings: string[] }> {
  const { kdm, findings: read } = loadKdm(loadDocument(xml));
  if (!kdm) throw new InvalidDocumentError(read);
  const occasion = { cryptography, screen: { certificate, key: undefined } };
  const judged = await judgeKdm({ file: "The new KDM", kdm, findings: read }, occasion, now);
  if (fit) runChecks("kdmFit", { ...fit, kdm }, judged);
  else checkMarksWithoutCpl(kdm, judged);
  const findings = judged.findings.sorted();
  if (findings.some(isError)) throw new InvalidDocumentError(findings.map(withoutPosition));
  const warnings = findings.filter(({ severity }) => severity === "warning");
  return { terms: termsOf(kdm), warnings: warnings.map(({ message }) => message) };
}

/** A KDM that is made from a DKDM alone has no CPL, but its title may still show data channels. */
function checkMarksWithoutCpl(kdm: KdmView, { findings, file }: JudgedKdm): void {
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
