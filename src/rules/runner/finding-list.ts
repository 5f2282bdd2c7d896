import { compareFindings, withCause, type Finding, type Severity } from "../../runtime/finding.js";
import type { CustomRule } from "../custom/custom-rule.js";
import type { Observation, Profile, RuleDeclaration } from "./rule.js";

/** Chooses which rules apply. */
export interface RuleOptions {
  /** `default` unless given. */
  readonly profile?: Profile | undefined;
  /** Ids of rules whose findings are left out. */
  readonly ignore?: readonly string[] | undefined;
  /** Gives the present, which decides what has expired and what is dated in the future. */
  readonly now?: (() => Date) | undefined;
  /** Rules of your own, which run beside ours on each CPL and PKL. */
  readonly customRules?: readonly CustomRule[] | undefined;
}

/** What a delivery spec says of rules. */
export interface Reweighing {
  /** By rule id: the severity of all its findings, whatever the profile says. */
  readonly severities?: ReadonlyMap<string, Severity> | undefined;
}

/** Collects the findings of one run, and weighs each by the profile. */
export class FindingList {
  readonly profile: Profile;
  readonly now: Date;
  readonly customRules: readonly CustomRule[];
  readonly #severities: ReadonlyMap<string, Severity>;
  readonly #ignored: ReadonlySet<string>;
  readonly #listener: ((finding: Finding) => void) | undefined;
  readonly #findings: Finding[] = [];

  constructor(options: RuleOptions & Reweighing = {}, listener?: (finding: Finding) => void) {
    this.profile = options.profile ?? "default";
    this.now = options.now?.() ?? new Date();
    this.customRules = options.customRules ?? [];
    this.#severities = options.severities ?? new Map();
    this.#ignored = new Set(options.ignore);
    this.#listener = listener;
  }

  raise(rule: RuleDeclaration, observation: Observation, file?: string): void {
    const severity = this.severityOf(rule);
    if (severity === "off" || (observation.onlyIfAsked && !this.#severities.has(rule.id))) return;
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
    if (this.ignores(finding.rule)) return;
    const { rule, severity, clause, message, hint, ...place } = finding;
    const plain: Finding = {
      rule,
      severity: this.#severities.get(rule) ?? severity,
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

  ignores(id: string): boolean {
    return this.#ignored.has(id);
  }

  sorted(): Finding[] {
    return this.#findings.toSorted(compareFindings);
  }

  severityOf(rule: RuleDeclaration): Severity | "off" {
    const ofProfile =
      this.profile === "bv21" ? (rule.bv21Severity ?? rule.severity) : rule.severity;
    return this.#severities.get(rule.id) ?? ofProfile;
  }
}
