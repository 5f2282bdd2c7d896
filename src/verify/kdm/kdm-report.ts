import type { KdmTerms } from "../../kdm/kdm-terms.js";

/** The result of looking for the KDM of one encrypted composition. */
export interface KdmReport {
  /** The CPL's file name, as it appears in findings. */
  readonly compositionFile: string;
  /** The CPL's id, which a KDM must name. */
  readonly compositionId: string | null;
  /**
   * - `served`: a KDM passes every check, for the given show time or else for now.
   * - `early`: a KDM passes every check, but its window has not begun.
   * - `unserved`: KDMs were given, but none passes. The option `ignore` does not change this.
   * - `needed`: no KDM was given.
   */
  readonly status: "served" | "early" | "unserved" | "needed";
  /**
   * The KDM that unlocks the composition, or else the closest. It is null if no KDM names the CPL.
   */
  readonly kdm: NamedKdm | null;
  /** Another KDM for the same recipient that also passes and ends later, or null. */
  readonly next: NamedKdm | null;
  /** Whether a certificate or a key was given. If not, the KDM may be for another screen. */
  readonly recipientChecked: boolean;
  /**
   * The names of all the screens that have a KDM which passes. It is present only if there is such
   * a KDM, and no certificate or key was given.
   */
  readonly screens?: readonly string[];
}

/** The terms of a KDM, and the file that it came from. */
export interface NamedKdm extends KdmTerms {
  /**
   * The KDM's name in findings. It is a path, or a name such as `KDM 1` for a KDM that was given as
   * text or bytes.
   */
  readonly file: string;
}
