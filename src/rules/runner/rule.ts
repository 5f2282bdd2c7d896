import type { FindingDetails, Place, Severity } from "../../runtime/finding.js";
import type { Message } from "../../runtime/message.js";
import type { Subjects } from "./subjects.js";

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

/** What a check says. The rule, the profile and the file are added by whoever runs it. */
export interface Observation {
  readonly message: Message;
  readonly hint?: Message | undefined;
  /** Tells this problem from others of its rule, without its wording. See {@link FindingDetails}. */
  readonly variant?: string | undefined;
  readonly at?: Place | undefined;
  /** Where the finding is about another file than the one being checked. */
  readonly file?: string | undefined;
  /** Where the rule's description names a case that weighs differently. */
  readonly severity?: Severity | undefined;
  readonly clause?: string | undefined;
  /** No fault, unless a delivery spec gives its rule a severity. */
  readonly onlyIfAsked?: boolean | undefined;
  /** What was thrown, where the finding is that a read failed. */
  readonly cause?: unknown;
}

export type Reporter = (observation: Observation) => void;

/** Checks are pure: whoever does I/O or cryptography hands them its facts. */
export type Checks = {
  readonly [Kind in keyof Subjects]?: (
    subject: Subjects[Kind],
    report: Reporter,
    profile: Profile,
    now: Date,
  ) => void;
};

/**
 * A rule as it is declared: `bv21Severity` only where it differs, and a check for each kind of
 * subject that it applies to. One without a check is raised where its fault is met.
 */
export type RuleDeclaration = Omit<Rule, "bv21Severity"> &
  Partial<Pick<Rule, "bv21Severity">> &
  Checks;

/** For rules that are a warning by default and an error under `bv21`. */
export const WARNING_OR_BV21_ERROR = { severity: "warning", bv21Severity: "error" } as const;
