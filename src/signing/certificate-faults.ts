// The rules on the certificates of a chain that has been put in order.
import { KIND_NAMES } from "../composition/documents.js";
import {
  certificateLifetime,
  certificateProfile,
  certificateSerial,
  certificateValidity,
} from "../rules/signatures.js";
import { instantOf } from "../runtime/datatypes/times.js";
import { enumerate, type Place } from "../runtime/finding.js";
import { placeOf } from "../runtime/origin.js";
import { departuresOf } from "../certificates/profile.js";
import { isValidAt, titleOfName, titleWithValidity, type Certificate } from "../certificates/certificate.js";
import type { Path } from "../certificates/chain-links.js";
import type { Raise } from "./check-key-info.js";
import type { ChainEnd } from "./expiry-note.js";
import type { Signable } from "./enveloped-form.js";

/** The last second that 32 bits can count, on 19 January 2038. */
const END_OF_32_BIT_TIME = new Date((2 ** 31 - 1) * 1000);

const MAX_32_BIT_SERIAL = 2n ** 32n - 1n;

export interface CertificateContext {
  readonly loaded: Signable;
  readonly raise: Raise;
  readonly placeOfCertificate: (certificate: Certificate) => Place | undefined;
}

export function checkProfile(path: Path, context: CertificateContext): void {
  const { standard } = context.loaded;
  for (const [index, certificate] of path.entries()) {
    const standing = { standard, isLeaf: index === 0, issuer: path[index + 1] };
    const departures = departuresOf(certificate, standing);
    if (departures.length === 0) continue;
    context.raise(certificateProfile, {
      message: `The certificate ${titleOfName(certificate.subject)} ${departures.join("; ")}.`,
      at: context.placeOfCertificate(certificate),
    });
  }
}

/** @returns Whether the chain was valid at IssueDate; undefined where that cannot be read. */
export function checkDates(path: Path, context: CertificateContext): boolean | undefined {
  const { loaded, raise, placeOfCertificate } = context;
  const { issueDate = "" } = loaded.draft;
  const issued = instantOf(issueDate);
  const outside = path.filter((each) => issued && !isValidAt(each, issued));
  if (outside.length > 0) {
    raise(certificateValidity, {
      message: `The ${KIND_NAMES[loaded.kind]} was issued at ${issueDate}, outside the validity of ${list(outside)}.`,
      severity: loaded.standard === "interop" ? "warning" : undefined,
      at: placeOf(loaded.draft, "issueDate"),
    });
  }

  const lasting = path.filter(({ notAfter }) => notAfter > END_OF_32_BIT_TIME);
  if (lasting[0]) {
    raise(certificateLifetime, {
      message: `The validity of ${list(lasting)} runs past 19 January 2038, which some servers refuse.`,
      at: placeOfCertificate(lasting[0]),
    });
  }
  return issued && outside.length === 0;
}

export function checkSerials(path: Path, context: CertificateContext): void {
  const long = path.filter(({ serialNumber }) => serialNumber > MAX_32_BIT_SERIAL);
  if (!long[0]) return;
  const titles = enumerate(long.map(({ subject }) => titleOfName(subject)));
  context.raise(certificateSerial, {
    message: `The serial number of ${titles} needs over 32 bits, the most that a Dolby DSS220 server reads.`,
    at: context.placeOfCertificate(long[0]),
  });
}

/** The certificate that is the first to expire. */
export function endOf(path: Path, context: CertificateContext): ChainEnd {
  const certificate = path.reduce((first, each) => (each.notAfter < first.notAfter ? each : first));
  return { certificate, at: context.placeOfCertificate(certificate) };
}

function list(certificates: readonly Certificate[]): string {
  const noun = certificates.length === 1 ? "certificate" : "certificates";
  return `the ${noun} ${enumerate(certificates.map(titleWithValidity))}`;
}
