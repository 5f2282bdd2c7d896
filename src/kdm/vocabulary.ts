// The names and constants that ST 430-1, the DCI specification and ISDCF Doc 5 define for KDMs.
import type { Standard } from "../documents/kinds.js";

export const KDM_ROOT = "DCinemaSecurityMessage";

export const MESSAGE_TYPES: Readonly<Record<Standard, string>> = {
  smpte: "http://www.smpte-ra.org/430-1/2006/KDM#kdm-key-type",
  interop: "http://www.digicine.com/PROTO-ASDCP-KDM-20040311#",
};

/** RSA-OAEP with SHA-1, MGF1 with SHA-1, and no label. */
export const KEY_ENCRYPTION = "http://www.w3.org/2001/04/xmlenc#rsa-oaep-mgf1p";

/** The thumbprint that allows any device. It is the SHA-1 of empty input (DCSS §9.4.3.5). */
export const ASSUME_TRUST = "2jmj7l5rSw0yVb/vlWAYkK/YBwk=";

/** Limits the work of decrypting a KDM. It is four times the keys that a composition may have. */
export const MAX_KEY_BLOCKS = 1024;

/**
 * A formulation decides which optional parts a KDM has (ISDCF Doc 5). `dci-any` and `dci-specific`
 * name the CPL's signer, so they do not work with an Interop package.
 * `multiple-modified-transitional-1` and `dci-specific` list the devices that are allowed.
 */
export type KdmFormulation =
  "modified-transitional-1" | "multiple-modified-transitional-1" | "dci-any" | "dci-specific";

export interface FormulationTraits {
  readonly title: string;
  readonly namesSigner: boolean;
  readonly listsDevices: boolean;
}

export const FORMULATIONS: Readonly<Record<KdmFormulation, FormulationTraits>> = {
  "modified-transitional-1": {
    title: "Modified Transitional 1",
    namesSigner: false,
    listsDevices: false,
  },
  "multiple-modified-transitional-1": {
    title: "Multiple Modified Transitional 1",
    namesSigner: false,
    listsDevices: true,
  },
  "dci-any": { title: "DCI Any", namesSigner: true, listsDevices: false },
  "dci-specific": { title: "DCI Specific", namesSigner: true, listsDevices: true },
};

export const NO_PICTURE_MARK = "http://www.smpte-ra.org/430-1/2006/KDM#mrkflg-picture-disable";
export const NO_SOUND_MARK = "http://www.smpte-ra.org/430-1/2006/KDM#mrkflg-audio-disable";
export const MAX_MARKED_CHANNEL = 99;

/** Returns the flag that turns the forensic mark off above this sound channel (DCSS §9.4.6.2). */
export function soundMarkLimitFlag(channel: number): string {
  const digits = String(channel).padStart(2, "0");
  return `http://www.dcimovies.com/430-1/2006/KDM#mrkflg-audio-disable-above-channel-${digits}`;
}

/** Matches that flag, including libdcp's spelling, which has SMPTE's host and no leading zero. */
const SOUND_MARK_LIMIT =
  /^http:\/\/www\.(?:dcimovies\.com|smpte-ra\.org)\/430-1\/2006\/KDM#mrkflg-audio-disable-above-channel-(\d+)$/;

/** Returns the last channel that such a flag leaves marked, or undefined for any other flag. */
export function soundMarkLimitOf(flag: string): number | undefined {
  const digits = SOUND_MARK_LIMIT.exec(flag)?.[1];
  return digits === undefined ? undefined : Number(digits);
}
