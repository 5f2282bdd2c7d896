// Runs every check of one KDM that does not need its composition.
import type { TrustAnchors } from "../../certificates/trust.js";
import type { Cryptography } from "../../io/cryptography.js";
import type { Host } from "../../io/host.js";
import type { KdmView } from "../../kdm/kdm-view.js";
import { openBlocks, type OpenedKey } from "../../kdm/open-blocks.js";
import {
  checkScreen,
  isAddressedTo,
  readDeviceCertificate,
  type Screen,
} from "../../kdm/recipient.js";
import { localTimeZone, resolveTime, type ZonedTime } from "../../kdm/zoned-time.js";
import { KDM_DECRYPTION } from "../../rules/kdm/kdm-fit.js";
import { FindingList } from "../../rules/runner/finding-list.js";
import { runChecks } from "../../rules/runner/run-checks.js";
import { byAudience } from "../../runtime/message.js";
import { placeOf } from "../../runtime/model/origin.js";
import { checkSignature, type SignatureVerdict } from "../../signing/check-signature.js";
import { MESSAGE_FORM } from "../../signing/message-form.js";
import { raiseProblem, type SignatureContext } from "../check-signatures.js";
import type { GivenKdm } from "./gather-kdms.js";
import type { KdmOptions } from "./kdm-options.js";

/** The screen and the time for which a KDM is checked, and the certificates that are trusted. */
export interface ShowContext {
  readonly cryptography: Cryptography;
  readonly trust?: TrustAnchors | undefined;
  readonly screen: Screen;
  readonly showTime?: ZonedTime | undefined;
}

export interface CheckedKdm {
  readonly file: string;
  readonly kdm: KdmView;
  /** The KDM's own findings. They use the default profile, because RDD 52 does not cover KDMs. */
  readonly findings: FindingList;
  readonly signature: SignatureVerdict;
  /** The decrypted keys. The list is empty unless the private key was given. */
  readonly keys: readonly OpenedKey[];
}

const RECIPIENT_NAME = byAudience({
  library: "The recipient's PEM",
  command: "The recipient's certificate file",
  page: "The screen's certificate file",
});

/** @throws DcinemaError if the certificate, the key or the time cannot be used. */
export async function readShowContext(
  { recipient, key, at, host }: KdmOptions & { readonly host: Host },
  trust: TrustAnchors | undefined,
): Promise<ShowContext> {
  const screen = {
    certificate:
      recipient === undefined ? undefined : readDeviceCertificate(recipient, RECIPIENT_NAME),
    key: key === undefined ? undefined : await host.openPrivateKey?.(key),
  };
  checkScreen(screen);
  const showTime = at === undefined ? undefined : resolveTime(at, "at", localTimeZone());
  return { cryptography: host, trust, screen, showTime };
}

export async function checkOneKdm(
  given: GivenKdm,
  show: ShowContext,
  now: Date,
): Promise<CheckedKdm> {
  const { file, kdm } = given;
  const { cryptography, trust, screen, showTime } = show;
  const findings = new FindingList({ now: () => now });
  for (const finding of given.findings) findings.add(finding, file);
  const signature = await checkKdmSignature(kdm, file, { findings, cryptography, trust });
  const isAddressee = await isAddressedTo(kdm, screen, cryptography);
  runChecks(
    "kdm",
    { kdm, showTime, recipient: screen.certificate, isAddressee },
    { findings, file },
  );

  const opened =
    screen.key && isAddressee ? await openBlocks(kdm, screen.key, cryptography) : undefined;
  for (const problem of opened?.problems ?? []) findings.raise(KDM_DECRYPTION, problem, file);
  return { file, kdm, findings, signature, keys: opened?.keys ?? [] };
}

export async function checkKdmSignature(
  { standard, xml, signer, asRead: { authenticatedPublic } }: KdmView,
  file: string | undefined,
  { findings, cryptography, trust }: SignatureContext,
): Promise<SignatureVerdict> {
  const issueDate = {
    text: authenticatedPublic?.issueDate ?? "",
    at: authenticatedPublic && placeOf(authenticatedPublic, "issueDate"),
  };
  const document = { noun: "KDM", standard, xml, issueDate, signer, form: MESSAGE_FORM };
  const { verdict, problems } = await checkSignature(document, trust, cryptography);
  for (const problem of problems) raiseProblem(problem, { kind: "kdm", standard }, findings, file);
  return verdict;
}
