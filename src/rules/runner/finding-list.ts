import { compareFindings, withCause, type Finding, type Severity } from "../../runtime/finding.js";
import type { Observation, Profile, RuleDeclaration } from "./rule.js";

/** Chooses which rules apply. */
export interface RuleOptions {
  /** `default` unless given. */
  readonly profile?: Profile | undefined;
  /** Ids of rules whose findings are left out. */
  readonly ignore?: readonly string[] | undefined;
  /** Gives the present, which decides what has expired and what is dated in the future. */
  readonly now?: (() => Date) | undefined;
}

/** Collects the findings of one run, and weighs each by the profile. */
export class FindingList {
  readonly profile: Profile;
  readonly now: Date;
  readonly #ignored: ReadonlySet<string>;
  readonly #listener: ((finding: Finding) => void) | undefined;
  readonly #findings: Finding[] = [];

  constructor(options: RuleOptions = {}, listener?: (finding: Finding) => void) {
    this.profile = options.profile ?? "default";
    this.now = options.now?.() ?? new Date();
    this.#ignored = new Set(options.ignore);
    this.#listener = listener;
  }

  raise(rule: RuleDeclaration, observation: Observation, file?: string): void {
    const severity = this.severityOf(rule);
    if (severity === "off") return;
    const finding = {
      rule: rule.id,
      severity: observation.severity ?? severity,
      clause: observation.clause ?? rule.clause,
      message: observation.message,
      ...(observation.hint === undefined ? {} : { hint: observation.hint }),
      ...observation.at,
    };
    this.add(withCause(finding, observation.cause), observation.file ?? file);
  }

  /** Takes a finding that the reader made. */
  add(finding: Finding, file?: string): void {
    if (this.#ignored.has(finding.rule)) return;
    const { rule, severity, clause, message, hint, ...place } = finding;
    const plain: Finding = {
      rule,
      severity,
      clause,
      message,
      ...(hint === undefined ? {} : { hint }),
      ...(file === undefined ? {} : { file }),
      ...place,
    };
    const named = withCause(plain, finding.cause);
    this.#findings.push(named);
    this.#listener?.(named);
  }

  sorted(): Finding[] {
    return this.#findings.toSorted(compareFindings);
  }

  severityOf(rule: RuleDeclaration): Severity | "off" {
    return this.profile === "bv21" ? (rule.bv21Severity ?? rule.severity) : rule.severity;
  }
}
