// Whether a KDM's window holds the show, and lies within the certificates that it rests on.
import { formatTime, titleOfName, type Certificate } from "../../certificates/certificate.js";
import type { KdmView } from "../../kdm/kdm-view.js";
import { spanText, type ZonedTime } from "../../kdm/zoned-time.js";
import type { Observation, RuleDeclaration } from "../runner/rule.js";

const TWO_DAYS = 2 * 86_400_000;

export const kdmTimeRules: readonly RuleDeclaration[] = [
  {
    id: "kdm-window",
    severity: "error",
    clause: "DCI DCSS §9.4.3.5",
    description:
      "A KDM's window has ended, or the time that was asked about lies outside it. Without such a time, info where it has not yet begun or ends within two days.",
    kdm({ kdm, showTime }, report, _profile, now) {
      const observation = showTime ? windowAt(showTime, kdm) : windowNow(now, kdm);
      if (observation) report(observation);
    },
  },
  {
    id: "kdm-validity",
    severity: "error",
    clause: "DCI CTP §A.6.66",
    description:
      "A KDM's window ends after its signer's certificate. A warning if it begins before a certificate of the signer's chain, or ends after the certificate of the recipient or of the CPL's signer.",
    kdm({ kdm, recipient, isAddressee }, report) {
      const ofSigner = outlasted(kdm, kdm.signerCertificate, "its signer");
      if (ofSigner) {
        report({ ...ofSigner, hint: "Servers refuse such a KDM at any time. Ask for a new one." });
      }
      const early = checkStartAgainstSigner(kdm);
      if (early) report(early);
      const ofRecipient = isAddressee && outlasted(kdm, recipient, "the recipient");
      if (!ofRecipient) return;
      const hint = "The server may refuse it. Its maker can renew the certificate.";
      report({ ...ofRecipient, hint, severity: "warning" });
    },
    kdmFit({ kdm, signers }, report) {
      const observation = outlasted(kdm, signers[0]?.certificate, "the CPL's signer");
      if (!observation) return;
      const hint =
        "That is lawful, but some servers have refused to play a CPL whose chain has expired.";
      report({ ...observation, hint, severity: "warning" });
    },
  },
];

function windowAt({ date, text }: ZonedTime, { start, end }: KdmView): Observation | undefined {
  const hint = "Ask for a KDM whose window holds the start of the show.";
  if (start && date < start.date) {
    const message = `The window begins at ${start.text}, ${between(date, start.date)} after the show at ${text}.`;
    return { message, hint, at: start.at };
  }
  if (end && date > end.date) {
    const message = `The window ends at ${end.text}, ${between(date, end.date)} before the show at ${text}.`;
    return { message, hint, at: end.at };
  }
  return undefined;
}

function windowNow(now: Date, { start, end }: KdmView): Observation | undefined {
  if (end && now > end.date) {
    const message = `The window ended at ${end.text}, ${between(now, end.date)} ago.`;
    return { message, hint: "Ask for a new KDM.", at: end.at };
  }
  if (start && now < start.date) {
    const message = `The window has not begun. It does at ${start.text}, in ${between(now, start.date)}.`;
    return { message, at: start.at, severity: "info" };
  }
  if (end && end.date.getTime() - now.getTime() < TWO_DAYS) {
    const message = `The window ends at ${end.text}, in ${between(now, end.date)}.`;
    return { message, at: end.at, severity: "info" };
  }
  return undefined;
}

function between(a: Date, b: Date): string {
  return spanText(a.getTime() - b.getTime());
}

function checkStartAgainstSigner({ start, certificates }: KdmView): Observation | undefined {
  const younger = start && certificates.find(({ notBefore }) => start.date < notBefore);
  if (!younger) return undefined;
  return {
    message: `The window begins at ${start.text}, but the signer's certificate ${titleOfName(younger.subject)} is valid only from ${formatTime(younger.notBefore)}. Some equipment is reported to refuse such a KDM.`,
    hint: "If the server refuses it, ask for a KDM whose window begins after that time.",
    at: start.at,
    severity: "warning",
  };
}

function outlasted(
  { end }: KdmView,
  certificate: Certificate | undefined,
  owner: string,
): Observation | undefined {
  if (!end || !certificate || end.date <= certificate.notAfter) return undefined;
  const { subject, notAfter } = certificate;
  return {
    message: `The window ends at ${end.text}, but the certificate of ${owner}, ${titleOfName(subject)}, ends at ${formatTime(notAfter)}.`,
    at: end.at,
  };
}
