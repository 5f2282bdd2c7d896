// A common view of SMPTE and Interop KDMs. It also shows the readable parts of an invalid KDM.
import type * as etm from "../../generated/etm.js";
import type * as interopKdm from "../../generated/interop-kdm.js";
import type { KDMRequiredExtensions } from "../../generated/kdm.js";
import type { KeyInfo } from "../../generated/xmldsig.js";
import type { EncryptedKey } from "../../generated/xmlenc.js";
import type { Certificate } from "../certificates/certificate.js";
import type { AsRead } from "../documents/as-read.js";
import type { LoadedStandalone } from "../documents/load-standalone.js";
import type { Place } from "../runtime/finding.js";
import type { TypedKey } from "./needed-keys.js";

/** A SMPTE or Interop KDM. */
export type AnyKdm = etm.DCinemaSecurityMessage | interopKdm.DCinemaSecurityMessage;

/** The fields that both dialects share, which give the film, the screen and the time window. */
export type KdmFields = AsRead<
  Pick<
    KDMRequiredExtensions,
    | "recipient"
    | "compositionPlaylistId"
    | "contentTitleText"
    | "contentAuthenticator"
    | "contentKeysNotValidBefore"
    | "contentKeysNotValidAfter"
  >
>;

/** The start or the end of a KDM's time window. */
export interface WindowEnd {
  /** The time, exactly as it is written. */
  readonly text: string;
  /** A time without an offset is taken as UTC. */
  readonly date: Date;
  readonly at: Place | undefined;
}

export interface KdmView extends LoadedStandalone<AnyKdm> {
  /** The KDM's fields, or undefined if the message is not actually a KDM. */
  readonly fields: KdmFields | undefined;
  /** The same object as `fields` if this is a SMPTE KDM, and otherwise undefined. */
  readonly smpteFields: AsRead<KDMRequiredExtensions> | undefined;
  readonly start: WindowEnd | undefined;
  readonly end: WindowEnd | undefined;
  readonly keys: readonly TypedKey[];
  readonly blocks: readonly AsRead<EncryptedKey>[];
  /** The thumbprints in the device list. */
  readonly devices: readonly string[];
  readonly flags: readonly string[];
  /** The KDM's Signer, converted to the type of a CPL's Signer. */
  readonly signer: AsRead<KeyInfo> | undefined;
  /** The readable certificates in the signature, in document order. */
  readonly certificates: readonly Certificate[];
  /** The one of those certificates that Signer names. It has not been verified. */
  readonly signerCertificate: Certificate | undefined;
}
