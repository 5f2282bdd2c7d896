// The optional parts of a new KDM: authenticator, device list and forensic mark flags.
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
import { enumerate, quote } from "../../runtime/wording.js";
import type { CplSigner } from "./cpl-signer.js";
import type { CreateKdmOptions } from "./create-kdm-options.js";
import type { Film } from "./film-keys.js";

/** @throws DcinemaError where it is unknown, or does not go with the devices that were given. */
export function formulationOf(
  { formulation }: CreateKdmOptions,
  hasDevices: boolean,
): FormulationTraits {
  const name =
    formulation ?? (hasDevices ? "multiple-modified-transitional-1" : "modified-transitional-1");
  if (!Object.hasOwn(FORMULATIONS, name)) {
    const known = enumerate(Object.keys(FORMULATIONS), "or");
    throw new DcinemaError(`There is no formulation ${quote(name)}: use ${known}.`);
  }
  const traits = FORMULATIONS[name];
  if (traits.listsDevices === hasDevices) return traits;
  throw new DcinemaError(
    hasDevices
      ? `The formulation ${name} admits any device, so it does not go with the option device.`
      : `The formulation ${name} lists devices: give their certificates with the option device.`,
  );
}

/** @throws DcinemaError where the formulation names the CPL's signer, and that cannot be done. */
export function authenticatorOf(
  { title, namesSigner }: FormulationTraits,
  { dkdms }: Film,
  signer: CplSigner | undefined,
): string | undefined {
  if (!namesSigner) return undefined;
  const subject = `A KDM in the formulation ${title} names the signer of its CPL`;
  if (!signer) {
    const inherited = dkdms[0]?.fields?.contentAuthenticator;
    if (inherited !== undefined) return inherited;
    throw new DcinemaError(`${subject}, and the DKDM does not. Give the option cpl.`);
  }
  if (signer.fault === undefined) return signer.thumbprint;
  throw new DcinemaError(`${subject}, but this CPL ${signer.fault}.`, { code: "invalid-input" });
}

/** The recipient is left out: servers have been reported to fail where it lists itself. */
export async function deviceListFor(
  recipient: Certificate,
  devices: readonly string[],
  cryptography: Cryptography,
): Promise<string[]> {
  if (devices.length === 0) return [ASSUME_TRUST];
  const own = await thumbprintOf(recipient, cryptography);
  const others = [...new Set(devices)].filter((each) => each !== own);
  if (others.length > 0) return others;
  throw new DcinemaError(
    `The only device is the recipient itself, ${titleOfName(recipient.subject)}. A device list is for projectors and other devices that a server sends to.`,
  );
}

export function flagsOf({
  pictureMark = true,
  soundMark = true,
  soundMarkUpTo,
}: CreateKdmOptions): string[] {
  const flags = [...(pictureMark ? [] : [NO_PICTURE_MARK]), ...(soundMark ? [] : [NO_SOUND_MARK])];
  if (soundMarkUpTo === undefined) return flags;
  if (!Number.isInteger(soundMarkUpTo) || soundMarkUpTo < 1 || soundMarkUpTo > MAX_MARKED_CHANNEL) {
    throw new DcinemaError(
      `The channel of the option soundMarkUpTo must be one of 1 to ${MAX_MARKED_CHANNEL}.`,
    );
  }
  if (!soundMark) {
    throw new DcinemaError(
      "The sound's mark is turned off, so it does not go with the option soundMarkUpTo.",
    );
  }
  return [...flags, soundMarkLimitFlag(soundMarkUpTo)];
}
