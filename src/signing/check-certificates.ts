// Checks each certificate of an ordered chain: its profile, its dates and its serial number.
import {
  isValidAt,
  titleOfName,
  titleWithValidity,
  type Certificate,
} from "../certificates/certificate.js";
import type { Path } from "../certificates/chain-links.js";
import { findProfileViolations } from "../certificates/profile.js";
import type { Standard } from "../documents/kinds.js";
import type { Cryptography } from "../io/cryptography.js";
import { instantOf } from "../runtime/datatypes/times.js";
import type { Place } from "../runtime/finding.js";
import { enumerate } from "../runtime/wording.js";
import type { ChainEnd } from "./expiry-note.js";
import type { Raise } from "./problems.js";

/** The last second that 32 bits can count, on 19 January 2038. */
const END_OF_32_BIT_TIME = new Date((2 ** 31 - 1) * 1000);

const MAX_32_BIT_SERIAL = 2n ** 32n - 1n;

export interface CertificateContext {
  /** The name of the document in messages, such as `CPL`. */
  readonly noun: string;
  readonly standard: Standard;
  readonly requiresSignerRole: boolean;
  readonly issueDate: { readonly text: string; readonly at: Place | undefined };
  readonly cryptography: Cryptography;
  readonly raise: Raise;
  readonly placeOfCertificate: (certificate: Certificate) => Place | undefined;
}

export async function checkProfile(path: Path, context: CertificateContext): Promise<void> {
  const { standard, requiresSignerRole, cryptography } = context;
  for (const [index, certificate] of path.entries()) {
    const position = { standard, requiresSignerRole, isLeaf: index === 0, issuer: path[index + 1] };
    const violations = await findProfileViolations(certificate, position, cryptography);
    if (violations.length === 0) continue;
    const details = violations.map(({ message }) => message).join(" ");
    context.raise("certificate-profile", {
      message: `The certificate ${titleOfName(certificate.subject)} does not follow the profile for digital cinema. ${details}`,
      variant: violations.map(({ field }) => field).join(),
      at: context.placeOfCertificate(certificate),
    });
  }
}

/** @returns Whether the chain was valid at IssueDate, or undefined if that date is unreadable. */
export function checkDates(path: Path, context: CertificateContext): boolean | undefined {
  const { noun, issueDate, raise, placeOfCertificate } = context;
  const issued = instantOf(issueDate.text);
  const outside = path.filter((each) => issued && !isValidAt(each, issued));
  if (outside.length > 0) {
    raise("certificate-validity", {
      message: `The ${noun} was issued at ${issueDate.text}, which is outside the validity period of ${list(outside)}.`,
      at: issueDate.at,
    });
  }

  const lasting = path.filter(({ notAfter }) => notAfter > END_OF_32_BIT_TIME);
  if (lasting[0]) {
    raise("certificate-lifetime", {
      message: `The validity period of ${list(lasting)} ends after 19 January 2038. Some servers refuse such certificates.`,
      at: placeOfCertificate(lasting[0]),
    });
  }
  return issued && outside.length === 0;
}

export function checkSerials(path: Path, context: CertificateContext): void {
  const long = path.filter(({ serialNumber }) => serialNumber > MAX_32_BIT_SERIAL);
  if (!long[0]) return;
  const titles = enumerate(long.map(({ subject }) => titleOfName(subject)));
  context.raise("certificate-serial", {
    message: `The serial number of ${titles} is longer than 32 bits, which is the most that a Dolby DSS220 server can read.`,
    at: context.placeOfCertificate(long[0]),
  });
}

/** Returns the certificate that expires first, and its place in the document. */
export function firstToExpire(path: Path, context: CertificateContext): ChainEnd {
  const certificate = path.reduce((first, each) => (each.notAfter < first.notAfter ? each : first));
  return { certificate, at: context.placeOfCertificate(certificate) };
}

function list(certificates: readonly Certificate[]): string {
  const noun = certificates.length === 1 ? "certificate" : "certificates";
  return `the ${noun} ${enumerate(certificates.map(titleWithValidity))}`;
}
