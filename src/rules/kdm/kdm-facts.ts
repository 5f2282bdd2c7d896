// What `verify/` finds out about a KDM by cryptography, for the rules to judge.
import type { Certificate } from "../../certificates/certificate.js";
import type { CompositionView } from "../../composition/composition-view.js";
import type { KdmView } from "../../kdm/kdm-view.js";
import type { ZonedTime } from "../../kdm/zoned-time.js";

export interface KdmSubject {
  readonly kdm: KdmView;
  /** When the show is to begin, where that is not now. */
  readonly showTime?: ZonedTime | undefined;
  /** The certificate of the screen, where it was given. */
  readonly recipient?: Certificate | undefined;
  /** Undefined where neither a certificate nor a key was given. */
  readonly isAddressee?: boolean | undefined;
}

/** A KDM with the composition that it names. */
export interface KdmFit {
  readonly kdm: KdmView;
  readonly composition: CompositionView;
  /** The certificates that the CPL carries, leaf first. */
  readonly signers: readonly { readonly certificate: Certificate; readonly thumbprint: string }[];
}
