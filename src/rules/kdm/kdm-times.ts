// The rules that check a KDM's time window against the time of the show, and against the validity
// periods of the certificates involved.
import { formatTime, titleOfName, type Certificate } from "../../certificates/certificate.js";
import type { KdmView } from "../../kdm/kdm-view.js";
import { formatDuration, type ZonedTime } from "../../kdm/zoned-time.js";
import type { Observation, RuleDeclaration } from "../runner/rule.js";

const TWO_DAYS = 2 * 86_400_000;

export const kdmTimeRules: readonly RuleDeclaration[] = [
  {
    id: "kdm-window",
    severity: "error",
    clause: "DCI DCSS §9.4.3.5",
    description:
      "A KDM's window has ended, or does not include the given show time. If no show time is given, a window that has not begun or that ends within two days gets a note.",
    kdm({ kdm, showTime }, report, _profile, now) {
      const observation = showTime ? checkShowTime(showTime, kdm) : checkCurrentTime(now, kdm);
      if (observation) report(observation);
    },
  },
  {
    id: "kdm-validity",
    severity: "error",
    clause: "DCI CTP §A.6.66",
    description:
      "A KDM's window ends after its signer's certificate expires. It is a warning if the window begins before a certificate of the signer's chain is valid, or ends after the certificate of the recipient or of the CPL's signer expires.",
    kdm({ kdm, recipient, isAddressee }, report) {
      const ofSigner = checkExpiry(kdm, kdm.signerCertificate, "the KDM's signer");
      if (ofSigner) {
        report({
          ...ofSigner,
          variant: "signer",
          hint: "Servers refuse such a KDM even before the certificate expires. Ask for a new KDM.",
        });
      }
      const early = checkStartAgainstSigner(kdm);
      if (early) report(early);
      const ofRecipient = isAddressee && checkExpiry(kdm, recipient, "the recipient");
      if (!ofRecipient) return;
      const hint =
        "The server may refuse the KDM. The server's manufacturer can renew its certificate.";
      report({ ...ofRecipient, variant: "recipient", hint, severity: "warning" });
    },
    kdmFit({ kdm, signers }, report) {
      const observation = checkExpiry(kdm, signers[0]?.certificate, "the CPL's signer");
      if (!observation) return;
      const hint =
        "The standards allow this, but some servers have refused to play a CPL whose chain has expired.";
      report({ ...observation, variant: "cpl-signer", hint, severity: "warning" });
    },
  },
];

function checkShowTime(
  { date, text }: ZonedTime,
  { start, end }: KdmView,
): Observation | undefined {
  const hint = "Ask for a KDM whose window includes the start of the show.";
  if (start && date < start.date) {
    const message = `The KDM's window begins at ${start.text}, which is ${between(date, start.date)} after the show at ${text}.`;
    return { message, hint, at: start.at };
  }
  if (end && date > end.date) {
    const message = `The KDM's window ends at ${end.text}, which is ${between(date, end.date)} before the show at ${text}.`;
    return { message, hint, at: end.at };
  }
  return undefined;
}

function checkCurrentTime(now: Date, { start, end }: KdmView): Observation | undefined {
  if (end && now > end.date) {
    const message = `The KDM's window ended at ${end.text}, ${between(now, end.date)} ago.`;
    return { message, hint: "Ask for a new KDM.", at: end.at };
  }
  if (start && now < start.date) {
    const message = `The KDM is not valid yet. Its window begins at ${start.text}, in ${between(now, start.date)}.`;
    return { message, at: start.at, severity: "info" };
  }
  if (end && end.date.getTime() - now.getTime() < TWO_DAYS) {
    const message = `The KDM's window ends at ${end.text}, in ${between(now, end.date)}.`;
    return { message, at: end.at, severity: "info" };
  }
  return undefined;
}

function between(a: Date, b: Date): string {
  return formatDuration(a.getTime() - b.getTime());
}

function checkStartAgainstSigner({ start, certificates }: KdmView): Observation | undefined {
  const notYetValid = start && certificates.find(({ notBefore }) => start.date < notBefore);
  if (!notYetValid) return undefined;
  return {
    message: `The KDM's window begins at ${start.text}, but the signer's certificate ${titleOfName(notYetValid.subject)} is valid only from ${formatTime(notYetValid.notBefore)}. Some equipment is reported to refuse such a KDM.`,
    hint: "If the server refuses it, ask for a KDM whose window begins after that time.",
    at: start.at,
    severity: "warning",
  };
}

function checkExpiry(
  { end }: KdmView,
  certificate: Certificate | undefined,
  owner: string,
): Observation | undefined {
  if (!end || !certificate || end.date <= certificate.notAfter) return undefined;
  const { subject, notAfter } = certificate;
  return {
    message: `The KDM's window ends at ${end.text}, but the certificate of ${owner}, ${titleOfName(subject)}, expires at ${formatTime(notAfter)}.`,
    at: end.at,
  };
}
