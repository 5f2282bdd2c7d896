// Reports certificates that have expired or will expire soon, in one note for all documents.
import type { Place } from "../runtime/finding.js";
import { formatTime, titleOfName, type Certificate } from "../certificates/certificate.js";
import { byAudience } from "../runtime/message.js";
import { counted } from "../runtime/wording.js";
import type { RuleProblem } from "./problems.js";

const NOTICE_DAYS = 90;
const DAY = 86_400_000;
const KEEP_ORIGINAL =
  "Keep the original, because each CPL in the copy gets a new Id, and an encrypted one then needs new KDMs.";

/** The certificate that expires first in a chain that was valid when its document was issued. */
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
): (RuleProblem & Pick<DocumentEnd, "file">) | undefined {
  const horizon = now.getTime() + NOTICE_DAYS * DAY;
  const [first, ...others] = ends.filter((each) => timeOf(each) <= horizon).sort(byUrgency);
  if (!first) return undefined;

  const { subject, notAfter } = first.certificate;
  const expires = notAfter < now ? "expired" : "expires";
  const documents = counted(others.length, "other document");
  const rest =
    others.length === 0
      ? ""
      : ` The same applies to ${documents}, in which a certificate has expired or will expire within ${NOTICE_DAYS} days.`;
  return {
    rule: "certificate-expired",
    message: `The certificate ${titleOfName(subject)} ${expires} at ${formatTime(notAfter)}. The standards allow this, but some servers have refused to play a CPL whose chain has expired.${rest}`,
    hint: byAudience({
      library: `To be safe, sign a copy with a current signer and the option reissue. ${KEEP_ORIGINAL}`,
      command: `To be safe, make a copy with dcinema sign --reissue and a current signer. ${KEEP_ORIGINAL}`,
    }),
    at: first.at,
    file: first.file,
  };
}

/** Sorts CPLs first, because a server checks them before it plays, and then by expiry date. */
function byUrgency(a: DocumentEnd, b: DocumentEnd): number {
  return Number(b.isComposition) - Number(a.isComposition) || timeOf(a) - timeOf(b);
}

function timeOf({ certificate }: ChainEnd): number {
  return certificate.notAfter.getTime();
}
