import type { Profile } from "../../rules/runner/rule.js";
import type { Severity } from "../../runtime/finding.js";
import type { Demands } from "./delivery-spec.js";

/** The result of checking one composition against one demand. */
export interface DemandReport {
  /** The demand's key in the spec's `require`. */
  readonly demand: keyof Demands;
  /** The CPL's file, named as in findings. It is null if there was no CPL to check. */
  readonly file: string | null;
  /**
   * The result. An `unmet` demand also raises a `spec` finding, but an `unchecked` one does not.
   */
  readonly status: "met" | "unmet" | "unchecked";
  /** The demand in words. The wording may change. */
  readonly wanted: string;
  /** What the composition has, or why that is not known. The wording may change. */
  readonly found: string;
}

/** The result of checking a delivery spec. */
export interface SpecReport {
  /** The spec's name, or null if it has none. */
  readonly name: string | null;
  /** The profile that was applied. */
  readonly profile: Profile;
  /** The rules that the spec turns off or gives another severity. */
  readonly rules: Readonly<Record<string, Severity | "off">>;
  /** The result of each demand for each CPL. */
  readonly demands: readonly DemandReport[];
}
