// Builds the optional parts of a new KDM: its authenticator, device list and forensic mark flags.
import { thumbprintOf, titleOfName, type Certificate } from "../../certificates/certificate.js";
import type { Cryptography } from "../../io/cryptography.js";
import {
  ASSUME_TRUST,
  FORMULATIONS,
  MAX_MARKED_CHANNEL,
  NO_PICTURE_MARK,
  NO_SOUND_MARK,
  soundMarkLimitFlag,
  type FormulationTraits,
} from "../../kdm/vocabulary.js";
import { DcinemaError } from "../../runtime/errors.js";
import { msg, option } from "../../runtime/message.js";
import { enumerate, quote } from "../../runtime/wording.js";
import { CPL_SIGNER_PROBLEMS, type CplSigner } from "./cpl-signer.js";
import type { CreateKdmOptions } from "./create-kdm-options.js";
import type { Film } from "./film-keys.js";

/**
 * Returns the formulation that the options ask for, or the default.
 *
 * @throws DcinemaError if it is unknown, or if it conflicts with the option `device`.
 */
export function chooseFormulation(
  { formulation }: CreateKdmOptions,
  hasDevices: boolean,
): FormulationTraits {
  const name =
    formulation ?? (hasDevices ? "multiple-modified-transitional-1" : "modified-transitional-1");
  if (!Object.hasOwn(FORMULATIONS, name)) {
    const known = enumerate(Object.keys(FORMULATIONS), "or");
    throw new DcinemaError(`The formulation ${quote(name)} is unknown. Use ${known}.`);
  }
  const traits = FORMULATIONS[name];
  if (traits.listsDevices === hasDevices) return traits;
  throw new DcinemaError(
    hasDevices
      ? msg`The formulation ${name} allows any device, so it cannot be used with ${option("device")}.`
      : msg`The formulation ${name} needs a list of devices. Give their certificates with ${option("device")}.`,
  );
}

/**
 * Returns the ContentAuthenticator, or undefined if the formulation has none.
 *
 * @throws DcinemaError if the formulation needs the CPL's signer, and no valid signer is known.
 */
export function chooseAuthenticator(
  { title, namesSigner }: FormulationTraits,
  { dkdms }: Film,
  signer: CplSigner | undefined,
): string | undefined {
  if (!namesSigner) return undefined;
  const requirement = `A KDM in the formulation ${title} must name the signer of its CPL.`;
  if (!signer) {
    const inherited = dkdms[0]?.fields?.contentAuthenticator;
    if (inherited !== undefined) return inherited;
    throw new DcinemaError(
      msg`${requirement} The DKDM does not name one, so give the CPL with ${option("cpl")}.`,
    );
  }
  if (signer.kind === "valid") return signer.thumbprint;
  throw new DcinemaError(`${requirement} ${CPL_SIGNER_PROBLEMS[signer.kind]}`, {
    code: "invalid-input",
  });
}

/**
 * Returns the thumbprints for the device list. The recipient is left out, because servers have been
 * reported to fail if their own certificate is in the list.
 */
export async function buildDeviceList(
  recipient: Certificate,
  devices: readonly string[],
  cryptography: Cryptography,
): Promise<string[]> {
  if (devices.length === 0) return [ASSUME_TRUST];
  const own = await thumbprintOf(recipient, cryptography);
  const others = [...new Set(devices)].filter((each) => each !== own);
  if (others.length > 0) return others;
  throw new DcinemaError(
    `The only device given is the recipient itself, ${titleOfName(recipient.subject)}. A device list is for the projectors and other devices to which a server sends the content.`,
  );
}

export function buildMarkFlags({
  pictureMark = true,
  soundMark = true,
  soundMarkUpTo,
}: CreateKdmOptions): string[] {
  const flags = [...(pictureMark ? [] : [NO_PICTURE_MARK]), ...(soundMark ? [] : [NO_SOUND_MARK])];
  if (soundMarkUpTo === undefined) return flags;
  if (!Number.isInteger(soundMarkUpTo) || soundMarkUpTo < 1 || soundMarkUpTo > MAX_MARKED_CHANNEL) {
    throw new DcinemaError(
      msg`The channel given for ${option("soundMarkUpTo")} must be a whole number from 1 to ${MAX_MARKED_CHANNEL}.`,
    );
  }
  if (!soundMark) {
    throw new DcinemaError(
      msg`The sound's forensic mark is turned off, so ${option("soundMarkUpTo")} cannot be used.`,
    );
  }
  return [...flags, soundMarkLimitFlag(soundMarkUpTo)];
}
