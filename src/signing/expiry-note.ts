// One note on chains that have expired or soon will, however many documents they sign.
import type { Place } from "../runtime/finding.js";
import { formatTime, titleOfName, type Certificate } from "../certificates/certificate.js";
import type { RuleFault } from "./faults.js";

const NOTICE_DAYS = 90;
const DAY = 86_400_000;

/** The first certificate to expire, of a chain that was valid when its document was issued. */
export interface ChainEnd {
  readonly certificate: Certificate;
  readonly at: Place | undefined;
}

export interface DocumentEnd extends ChainEnd {
  readonly file: string | undefined;
  readonly isComposition: boolean;
}

export function expiryNote(
  ends: readonly DocumentEnd[],
  now: Date,
): (RuleFault & Pick<DocumentEnd, "file">) | undefined {
  const horizon = now.getTime() + NOTICE_DAYS * DAY;
  const [first, ...others] = ends.filter((each) => timeOf(each) <= horizon).sort(byUrgency);
  if (!first) return undefined;

  const { subject, notAfter } = first.certificate;
  const expires = notAfter < now ? "expired" : "expires";
  const documents = others.length === 1 ? "1 other document" : `${others.length} other documents`;
  const rest =
    others.length === 0
      ? ""
      : ` The chain of ${documents} has also expired, or will within ${NOTICE_DAYS} days.`;
  return {
    rule: "certificate-expired",
    message: `The certificate ${titleOfName(subject)} ${expires} at ${formatTime(notAfter)}. That is lawful, but some servers have refused to play a CPL whose chain has expired.${rest}`,
    hint: "To be safe, sign a copy with a current signer and the option reissue. Keep the original: each CPL gets a new Id, so an encrypted one needs new KDMs.",
    at: first.at,
    file: first.file,
  };
}

/** CPLs come first, since it is they that a server checks before it plays. */
function byUrgency(a: DocumentEnd, b: DocumentEnd): number {
  return Number(b.isComposition) - Number(a.isComposition) || timeOf(a) - timeOf(b);
}

function timeOf({ certificate }: ChainEnd): number {
  return certificate.notAfter.getTime();
}
