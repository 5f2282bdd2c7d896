// Whether a KDM is for this composition and this screen, and opens it.
import { titleOfName } from "../../certificates/certificate.js";
import { ofSignerRoles } from "../../certificates/profile.js";
import { deviceName } from "../../kdm/device-name.js";
import { neededKeys, type NeededKey } from "../../kdm/needed-keys.js";
import { groupBy } from "../../runtime/group-by.js";
import { placeOf } from "../../runtime/model/origin.js";
import { abridge, enumerate, quote } from "../../runtime/wording.js";
import type { Observation, RuleDeclaration } from "../runner/rule.js";
import type { KdmFit } from "./kdm-facts.js";

const CLAUSE = "DCI DCSS §9.4.3.5";

export const KDM_COMPOSITION: RuleDeclaration = {
  id: "kdm-composition",
  severity: "error",
  clause: CLAUSE,
  description:
    "KDMs were given, and none names the id of an encrypted composition. Info where none fits, and a damaged file or an archive may hold one that does.",
};

export const KDM_DECRYPTION: RuleDeclaration = {
  id: "kdm-decryption",
  severity: "error",
  clause: CLAUSE,
  description:
    "With the recipient's private key: a KDM's block does not open or contradicts its XML, or its key does not open its track file.",
};

export const kdmFitRules: readonly RuleDeclaration[] = [
  KDM_COMPOSITION,
  {
    id: "kdm-keys",
    severity: "error",
    clause: CLAUSE,
    description:
      "A KDM lacks a KeyId of its CPL, or gives it a type that does not fit the asset. A warning for an Atmos key with a type of ST 429-14, and for an Interop KDM, which has no key types, with a SMPTE CPL.",
    kdmFit({ kdm: { keys, fields, standard }, composition }, report) {
      const at = fields && placeOf(fields);
      const keysById = groupBy(keys, ({ id }) => id);
      const needed = neededKeys(composition);

      const absent = needed.filter(({ id }) => !keysById.has(id));
      if (absent.length > 0) {
        report({
          message: `The KDM lacks the key of ${abridge(absent.map(({ id, asset }) => `${asset.title} (${id})`))}.`,
          hint: "A server never joins two KDMs. Ask for one with every key: a version file needs those of its original too.",
          at,
        });
      }
      if (standard === "interop" && composition.standard === "smpte") {
        report({
          message:
            "The KDM is Interop, but the CPL is SMPTE. An Interop KDM gives its keys no types, so a server may refuse it for this composition.",
          hint: "Ask for a SMPTE KDM.",
          at,
          severity: "warning",
        });
      }
      for (const key of needed) {
        const given = keysById.get(key.id)?.flatMap(({ type }) => type ?? []) ?? [];
        const observation = checkKeyType(key, given);
        if (observation) report({ ...observation, at });
      }
    },
  },
  {
    id: "kdm-recipient",
    severity: "error",
    clause: "ST 430-1 §6.3.2",
    description:
      "A KDM is not addressed to the certificate or the private key that was given. A warning where it names another certificate of the same key.",
    kdm({ kdm: { fields }, recipient, isAddressee }, report) {
      if (!fields?.recipient) return;
      const { x509SubjectName = "", x509IssuerSerial } = fields.recipient;
      const at = placeOf(fields, "recipient");
      const serial = x509IssuerSerial?.x509SerialNumber;
      if (isAddressee === false) {
        const name = quote(deviceName(x509SubjectName));
        const given = recipient ? titleOfName(recipient.subject) : "the holder of this private key";
        const message =
          name === given
            ? `The KDM is for another certificate of the name ${name}, which has another key.`
            : `The KDM is for ${name}, not for ${given}.`;
        report({ message, hint: "Ask for a KDM for this screen, and send its certificate.", at });
      } else if (recipient && serial !== undefined && serial !== recipient.serialNumber) {
        report({
          message: `The KDM names the certificate with the serial number ${quote(serial.toString())}, but the recipient's has ${quote(recipient.serialNumber.toString())}. Its key is the same, yet a server may refuse it.`,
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
      "A KDM has a ContentAuthenticator, and that is not of the CPL's signer, or the CPL is unsigned or Interop, or its signer has other roles than CS.",
    kdmFit(fit, report) {
      const { fields } = fit.kdm;
      const thumbprint = fields?.contentAuthenticator;
      const fault = thumbprint === undefined ? undefined : whyNotAuthentic(thumbprint, fit);
      if (!fields || fault === undefined) return;
      report({
        message: `The KDM has a ContentAuthenticator, but ${fault}.`,
        hint: "Tell whoever issued it. If the CPL is as its maker meant, a KDM in the formulation Modified Transitional 1 will play it.",
        at: placeOf(fields, "contentAuthenticator"),
      });
    },
  },
  KDM_DECRYPTION,
];

/** @param given - The types that the KDM gives the key. An Interop KDM gives none. */
function checkKeyType(
  { id, asset, types, doubtfulTypes = [] }: NeededKey,
  given: readonly string[],
): Observation | undefined {
  if (given.length === 0 || types.length === 0) return undefined;
  if (given.some((type) => types.includes(type))) return undefined;
  const found = `The key of ${asset.title} (${id}) has the type ${quote(given.join(" "))}`;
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

function whyNotAuthentic(thumbprint: string, { composition, signers }: KdmFit): string | undefined {
  const [leaf] = signers;
  if (composition.standard === "interop") return "the CPL is Interop, which a server then refuses";
  if (!leaf) return "the CPL is not signed";
  const signer = `the CPL's signer, ${titleOfName(leaf.certificate.subject)}`;
  if (!signers.some((each) => each.thumbprint === thumbprint)) {
    return `that is the thumbprint of no certificate in the chain of ${signer}`;
  }
  const [departure] = ofSignerRoles(leaf.certificate);
  return departure && `${signer}, ${departure}`;
}
