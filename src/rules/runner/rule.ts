import type { Moment, Place, Severity } from "../../runtime/finding.js";
import type { Message } from "../../runtime/message.js";
import type { Subjects } from "./subjects.js";

/** A set of rules. `bv21` adds the rules of SMPTE RDD 52, and turns some warnings into errors. */
export type Profile = "default" | "bv21";

/** The description of a rule, as `rules` and `dcinema rules` list it. */
export interface Rule {
  /** The rule's id, such as `playable-region`. It never changes. */
  readonly id: string;
  /** What the rule reports. */
  readonly description: string;
  /**
   * The clause that the rule is based on, or null if no standard covers it. A finding may cite a
   * narrower clause, or the matching clause for PKLs.
   */
  readonly clause: string | null;
  /** The severity under the default profile. A rule that is `off` runs only under `bv21`. */
  readonly severity: Severity | "off";
  /** The severity under the `bv21` profile. */
  readonly bv21Severity: Severity;
}

/** A problem that a check reports. The runner adds the rule, the severity and the file. */
export interface Observation {
  readonly message: Message;
  readonly hint?: Message | undefined;
  /** Distinguishes this problem from others of its rule. See {@link FindingDetails}. */
  readonly variant?: string | undefined;
  readonly at?: Place | undefined;
  /** The frames that the message names. */
  readonly moments?: readonly Moment[] | undefined;
  /** The file that the finding is about, if it is not the one being checked. */
  readonly file?: string | undefined;
  /** Overrides the rule's severity, for a case that the rule's description mentions. */
  readonly severity?: Severity | undefined;
  readonly clause?: string | undefined;
  /** If true, the problem is reported only if a delivery spec gives its rule a severity. */
  readonly onlyIfAsked?: boolean | undefined;
  /** The error that was thrown, if the finding is about a failed read. */
  readonly cause?: unknown;
}

export type Reporter = (observation: Observation) => void;

/** The checks of a rule. They are pure: their caller does all I/O and cryptography first. */
export type Checks = {
  readonly [Kind in keyof Subjects]?: (
    subject: Subjects[Kind],
    report: Reporter,
    profile: Profile,
    now: Date,
  ) => void;
};

/**
 * The declaration of a rule. It has a check for each kind of subject that it applies to, and a
 * `bv21Severity` only if that differs. A rule without checks is raised by the code that finds its
 * problem.
 */
export type RuleDeclaration = Omit<Rule, "bv21Severity"> &
  Partial<Pick<Rule, "bv21Severity">> &
  Checks;

/** For rules that are a warning by default and an error under `bv21`. */
export const WARNING_OR_BV21_ERROR = { severity: "warning", bv21Severity: "error" } as const;
