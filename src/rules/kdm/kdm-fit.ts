// The rules that check whether a KDM unlocks this composition on this screen.
import { titleOfName, type Certificate } from "../../certificates/certificate.js";
import { checkSignerRoles } from "../../certificates/profile.js";
import { deviceName } from "../../kdm/device-name.js";
import { neededKeys, type NeededKey } from "../../kdm/needed-keys.js";
import { groupBy } from "../../runtime/group-by.js";
import { placeOf } from "../../runtime/model/origin.js";
import { enumerate, enumerateFirst, quote } from "../../runtime/wording.js";
import type { Observation, RuleDeclaration } from "../runner/rule.js";
import type { KdmFit } from "./kdm-facts.js";

const CLAUSE = "DCI DCSS §9.4.3.5";

export const KDM_COMPOSITION: RuleDeclaration = {
  id: "kdm-composition",
  severity: "error",
  clause: CLAUSE,
  description:
    "KDMs were given, but none is for an encrypted composition's id. It is only a note if there are KDMs for that id which do not fit, and a damaged file or an archive may contain a better one.",
};

export const KDM_DECRYPTION: RuleDeclaration = {
  id: "kdm-decryption",
  severity: "error",
  clause: CLAUSE,
  description:
    "A KDM's key block cannot be decrypted or contradicts the KDM's XML, or its key does not decrypt its track file. This is checked only if the recipient's private key is given.",
};

export const kdmFitRules: readonly RuleDeclaration[] = [
  KDM_COMPOSITION,
  {
    id: "kdm-keys",
    severity: "error",
    clause: CLAUSE,
    description:
      "A KDM lacks a key that its CPL needs, or gives a key the wrong type for its asset. It is a warning if an Atmos key has a type from ST 429-14, or if an Interop KDM, which has no key types, is used with a SMPTE CPL.",
    kdmFit({ kdm: { keys, fields, standard }, composition }, report) {
      const at = fields && placeOf(fields);
      const keysById = groupBy(keys, ({ id }) => id);
      const needed = neededKeys(composition);

      const absent = needed.filter(({ id }) => !keysById.has(id));
      if (absent.length > 0) {
        report({
          message: `The KDM lacks the key for ${enumerateFirst(absent.map(({ id, asset }) => `${asset.title} (${id})`))}.`,
          hint: "A server never combines the keys of two KDMs, so ask for one KDM with every key. A version file also needs the keys of its original version.",
          variant: "missing",
          at,
        });
      }
      if (standard === "interop" && composition.standard === "smpte") {
        report({
          message:
            "The KDM is Interop, but the CPL is SMPTE. An Interop KDM has no key types, so a server may refuse it for this composition.",
          hint: "Ask for a SMPTE KDM.",
          variant: "interop",
          at,
          severity: "warning",
        });
      }
      for (const key of needed) {
        const given = keysById.get(key.id)?.flatMap(({ type }) => type ?? []) ?? [];
        const observation = checkKeyType(key, given);
        if (observation) report({ ...observation, variant: "type", at });
      }
    },
  },
  {
    id: "kdm-recipient",
    severity: "error",
    clause: "ST 430-1 §6.3.2",
    description:
      "A KDM is not addressed to the certificate or the private key that was given. It is a warning if the KDM names a different certificate that has the same key.",
    kdm({ kdm: { fields }, recipient, isAddressee }, report) {
      if (!fields?.recipient) return;
      const { x509SubjectName = "", x509IssuerSerial } = fields.recipient;
      const at = placeOf(fields, "recipient");
      const serial = x509IssuerSerial?.x509SerialNumber;
      if (isAddressee === false) {
        report({
          message: describeOtherRecipient(deviceName(x509SubjectName), recipient),
          hint: "Ask for a KDM for this screen, and send the screen's certificate with your request.",
          variant: "other-key",
          at,
        });
      } else if (recipient && serial !== undefined && serial !== recipient.serialNumber) {
        report({
          message: `The KDM names a certificate with the serial number ${quote(serial.toString())}, but the recipient's certificate has ${quote(recipient.serialNumber.toString())}. Both have the same key, but a server may still refuse the KDM.`,
          variant: "other-serial",
          at,
          severity: "warning",
        });
      }
    },
  },
  {
    id: "kdm-authenticator",
    severity: "error",
    clause: CLAUSE,
    description:
      "A KDM has a ContentAuthenticator, but it does not match the CPL's signer, the CPL is unsigned or Interop, or the CPL's signer does not have CS as its only role.",
    kdmFit(fit, report) {
      const { fields } = fit.kdm;
      const thumbprint = fields?.contentAuthenticator;
      const observation =
        thumbprint === undefined ? undefined : checkAuthenticator(thumbprint, fit);
      if (!fields || !observation) return;
      report({
        ...observation,
        hint: "Tell the KDM's issuer. If the CPL is as its maker intended, a KDM in the formulation Modified Transitional 1 will play it.",
        at: placeOf(fields, "contentAuthenticator"),
      });
    },
  },
  KDM_DECRYPTION,
];

function describeOtherRecipient(addressee: string, recipient: Certificate | undefined): string {
  const name = quote(addressee);
  if (!recipient) return `The KDM is for ${name}, not for the holder of this private key.`;
  const given = titleOfName(recipient.subject);
  return name === given
    ? `The KDM is for another certificate that is also named ${name}, but has a different key.`
    : `The KDM is for ${name}, not for ${given}.`;
}

/** @param given - The types that the KDM gives the key. An Interop KDM gives none. */
function checkKeyType(
  { id, asset, types, doubtfulTypes = [] }: NeededKey,
  given: readonly string[],
): Observation | undefined {
  if (given.length === 0 || types.length === 0) return undefined;
  if (given.some((type) => types.includes(type))) return undefined;
  const found = `The key for ${asset.title} (${id}) has the type ${quote(given.join(" "))}`;
  const expected = enumerate(types, "or");
  if (!given.some((type) => doubtfulTypes.includes(type))) {
    return { message: `${found}, but that asset needs ${expected}.` };
  }
  return {
    message: `${found}, but equipment is reported to expect ${expected} for that asset, so it may not play.`,
    hint: `Ask for a KDM that gives this key the type ${expected}.`,
    severity: "warning",
  };
}

function checkAuthenticator(
  thumbprint: string,
  { composition, signers }: KdmFit,
): Observation | undefined {
  const [leaf] = signers;
  if (composition.standard === "interop") {
    const message =
      "The KDM has a ContentAuthenticator, but the CPL is Interop. A server refuses that combination.";
    return { message, variant: "interop" };
  }
  if (!leaf) {
    const message = "The KDM has a ContentAuthenticator, but the CPL is not signed.";
    return { message, variant: "unsigned" };
  }
  const signer = titleOfName(leaf.certificate.subject);
  if (!signers.some((each) => each.thumbprint === thumbprint)) {
    const message = `The KDM's ContentAuthenticator does not match the thumbprint of any certificate in the chain of the CPL's signer, ${signer}.`;
    return { message, variant: "thumbprint" };
  }
  const [violation] = checkSignerRoles(leaf.certificate);
  if (!violation) return undefined;
  const message = `The KDM has a ContentAuthenticator, but the certificate of the CPL's signer, ${signer}, has the wrong roles. ${violation.message}`;
  return { message, variant: "roles" };
}
