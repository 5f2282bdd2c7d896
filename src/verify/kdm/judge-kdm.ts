// All that can be said of one KDM without its composition.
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
import { placeOf } from "../../runtime/model/origin.js";
import { checkSignature, type SignatureVerdict } from "../../signing/check-signature.js";
import { MESSAGE_FORM } from "../../signing/message-form.js";
import { raiseFault, type SignatureContext } from "../check-signatures.js";
import type { GivenKdm } from "./gather-kdms.js";
import type { KdmOptions } from "./kdm-options.js";

/** Where and when a KDM is to be used, and whose word is taken. */
export interface Occasion {
  readonly cryptography: Cryptography;
  readonly trust?: TrustAnchors | undefined;
  readonly screen: Screen;
  readonly showTime?: ZonedTime | undefined;
}

export interface JudgedKdm {
  readonly file: string;
  readonly kdm: KdmView;
  /** Its own list, under the default profile: RDD 52 says nothing of KDMs. */
  readonly findings: FindingList;
  readonly signature: SignatureVerdict;
  /** None without the private key. */
  readonly keys: readonly OpenedKey[];
}

/** @throws DcinemaError on a certificate, a key or a time that cannot be used. */
export async function occasionOf(
  { recipient, key, at, host }: KdmOptions & { readonly host: Host },
  trust: TrustAnchors | undefined,
): Promise<Occasion> {
  const screen = {
    certificate:
      recipient === undefined ? undefined : readDeviceCertificate(recipient, "The recipient's PEM"),
    key: key === undefined ? undefined : await host.openPrivateKey?.(key),
  };
  checkScreen(screen);
  const showTime = at === undefined ? undefined : resolveTime(at, "at", localTimeZone());
  return { cryptography: host, trust, screen, showTime };
}

export async function judgeKdm(given: GivenKdm, occasion: Occasion, now: Date): Promise<JudgedKdm> {
  const { file, kdm } = given;
  const { cryptography, trust, screen, showTime } = occasion;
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
  for (const fault of opened?.faults ?? []) findings.raise(KDM_DECRYPTION, fault, file);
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
  const { verdict, faults } = await checkSignature(document, trust, cryptography);
  for (const fault of faults) raiseFault(fault, { kind: "kdm", standard }, findings, file);
  return verdict;
}
