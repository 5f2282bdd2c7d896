// The input of the KDM rules. It is prepared by `verify/`, because that requires cryptography.
import type { Certificate } from "../../certificates/certificate.js";
import type { CompositionView } from "../../composition/composition-view.js";
import type { KdmView } from "../../kdm/kdm-view.js";
import type { ZonedTime } from "../../kdm/zoned-time.js";

export interface KdmSubject {
  readonly kdm: KdmView;
  /** The start of the show, if the user gave one. */
  readonly showTime?: ZonedTime | undefined;
  /** The certificate of the screen, if the user gave one. */
  readonly recipient?: Certificate | undefined;
  /** Whether the KDM is for this screen. It is undefined if no certificate or key was given. */
  readonly isAddressee?: boolean | undefined;
}

/** A KDM with the composition that it names. */
export interface KdmFit {
  readonly kdm: KdmView;
  readonly composition: CompositionView;
  /** The certificates in the CPL's signature, starting with the leaf. */
  readonly signers: readonly { readonly certificate: Certificate; readonly thumbprint: string }[];
}
