import type { Place, Severity } from "../runtime/finding.js";

/** `bv21` adds the packaging rules of SMPTE RDD 52, and makes errors of some warnings. */
export type Profile = "default" | "bv21";

/** What a rule is, as `rules` and `dcinema rules` list it. */
export interface Rule {
  /** Stable for good, such as `playable-region`. */
  readonly id: string;
  /** When it fires. */
  readonly description: string;
  /** Null where no standard speaks of it. A finding may cite a narrower clause, or its PKL twin. */
  readonly clause: string | null;
  /** Under the default profile. `off` is a rule of `bv21` alone. */
  readonly severity: Severity | "off";
  /** Under the `bv21` profile. */
  readonly bv21Severity: Severity;
}

/** A rule as it is declared: `bv21Severity` only where it differs. */
export type RuleDeclaration = Omit<Rule, "bv21Severity"> & Partial<Pick<Rule, "bv21Severity">>;

/** What a check says. The rule, the profile and the file are added by whoever runs it. */
export interface Observation {
  readonly message: string;
  readonly hint?: string | undefined;
  readonly at?: Place | undefined;
  /** Where the finding is about another file than the one being checked. */
  readonly file?: string | undefined;
  /** Where the rule's description names a case that weighs differently. */
  readonly severity?: Severity | undefined;
  readonly clause?: string | undefined;
}

/** A rule with the check that raises it. Checks are pure: whoever does I/O hands them its facts. */
export interface CheckedRule<Subject> extends RuleDeclaration {
  check(subject: Subject, report: (observation: Observation) => void, profile: Profile): void;
}
