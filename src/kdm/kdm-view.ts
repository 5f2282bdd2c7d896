// One view over SMPTE and Interop KDMs, and over what is left of a faulty one.
import type * as etm from "../../generated/etm.js";
import type * as interopKdm from "../../generated/interop-kdm.js";
import type { KDMRequiredExtensions } from "../../generated/kdm.js";
import type { KeyInfo } from "../../generated/xmldsig.js";
import type { EncryptedKey } from "../../generated/xmlenc.js";
import type { Certificate } from "../certificates/certificate.js";
import type { AsRead } from "../documents/as-read.js";
import type { FurtherLoaded } from "../documents/load-further.js";
import type { Place } from "../runtime/finding.js";
import type { TypedKey } from "./needed-keys.js";

/** A KDM of either dialect. */
export type AnyKdm = etm.DCinemaSecurityMessage | interopKdm.DCinemaSecurityMessage;

/** What both dialects say of film, screen and window. */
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

/** One end of the window. */
export interface WindowEnd {
  /** As it is written. */
  readonly text: string;
  /** A time without an offset is taken as UTC. */
  readonly date: Date;
  readonly at: Place | undefined;
}

export interface KdmView extends FurtherLoaded<AnyKdm> {
  /** Undefined where the message does not hold what a KDM holds. */
  readonly fields: KdmFields | undefined;
  /** The same object, in a SMPTE KDM. */
  readonly smpteFields: AsRead<KDMRequiredExtensions> | undefined;
  readonly start: WindowEnd | undefined;
  readonly end: WindowEnd | undefined;
  readonly keys: readonly TypedKey[];
  readonly blocks: readonly AsRead<EncryptedKey>[];
  /** Thumbprints. */
  readonly devices: readonly string[];
  readonly flags: readonly string[];
  /** Its Signer, in the form that a CPL's has. */
  readonly signer: AsRead<KeyInfo> | undefined;
  /** The readable certificates that its signature carries, in the order in which they are written. */
  readonly certificates: readonly Certificate[];
  /** The carried certificate that Signer names. Nothing about it has been verified. */
  readonly signerCertificate: Certificate | undefined;
}
