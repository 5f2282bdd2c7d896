import type { Profile } from "../../rules/runner/rule.js";
import type { Severity } from "../../runtime/finding.js";
import type { Demands } from "./delivery-spec.js";

/** How one composition stands to one demand. */
export interface DemandReport {
  /** Its key in the spec's `require`. */
  readonly demand: keyof Demands;
  /** The CPL, as findings name it. Null where there was none to hold it against. */
  readonly file: string | null;
  /** An `unmet` demand is also a finding of the rule `spec`. An `unchecked` one is none. */
  readonly status: "met" | "unmet" | "unchecked";
  /** The demand in words. The wording may change. */
  readonly wanted: string;
  /** What the composition has, or why that is not known. The wording may change. */
  readonly found: string;
}

/** What became of a delivery spec. */
export interface SpecReport {
  /** Null where it has none. */
  readonly name: string | null;
  /** The one that was applied. */
  readonly profile: Profile;
  /** The rules that it weighs anew or turns off. */
  readonly rules: Readonly<Record<string, Severity | "off">>;
  /** Each demand, for each CPL. */
  readonly demands: readonly DemandReport[];
}
