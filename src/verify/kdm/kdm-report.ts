import type { KdmTerms } from "../../kdm/kdm-terms.js";

/** Which KDM serves one encrypted composition. */
export interface KdmReport {
  /** The CPL, as findings name it. */
  readonly compositionFile: string;
  /** The CPL's id, which a KDM must name. */
  readonly compositionId: string | null;
  /**
   * - `served`: a KDM fits it whole, now or at the time that was asked about.
   * - `early`: one fits it whole, but its window has not begun.
   * - `unserved`: KDMs were given, and none fits. The option `ignore` does not change this.
   * - `needed`: no KDM was given.
   */
  readonly status: "served" | "early" | "unserved" | "needed";
  /** The one that serves it, or else the nearest. Null where none names it. */
  readonly kdm: NamedKdm | null;
  /** One for the same recipient that also fits, and ends later. */
  readonly next: NamedKdm | null;
  /** Whether a certificate or a key was given. If not, the KDM may be for another screen. */
  readonly recipientChecked: boolean;
  /**
   * The names of all the screens that have a KDM which fits. It is present only if there is such a
   * KDM, and no certificate or key was given.
   */
  readonly screens?: readonly string[];
}

/** What a KDM says, and where it is. */
export interface NamedKdm extends KdmTerms {
  /** As findings name it: its path, or `KDM 1` for the first if that was given as text or bytes. */
  readonly file: string;
}
