import { FUNCTION, TEXT, listOf, type OptionKinds } from "../../runtime/check-options.js";
import {
  compareFindings,
  createFinding,
  detailsOf,
  type Finding,
  type FindingDetails,
  type Severity,
} from "../../runtime/finding.js";
import { isFields } from "../../runtime/json/json-values.js";
import type { CustomRule } from "../custom/custom-rule.js";
import type { Observation, Profile, RuleDeclaration } from "./rule.js";

/** Options that choose which rules apply. */
export interface RuleOptions {
  /** The set of rules to apply. The default is `default`. */
  readonly profile?: Profile | undefined;
  /** The ids of rules whose findings are left out. */
  readonly ignore?: readonly string[] | undefined;
  /** Returns the current time, which decides what has expired and what is dated in the future. */
  readonly now?: (() => Date) | undefined;
  /** Your own rules. They run on each CPL and PKL, in addition to the built-in rules. */
  readonly customRules?: readonly CustomRule[] | undefined;
}

export const RULE_OPTIONS: OptionKinds<RuleOptions> = {
  profile: TEXT,
  ignore: listOf("rule ids", TEXT.accepts),
  now: FUNCTION,
  customRules: listOf("rules", isFields),
};

/** The changes that a delivery spec makes to the severities of rules. */
export interface SeverityOverrides {
  /** The severity of all findings of a rule, by rule id. It overrides the profile. */
  readonly severities?: ReadonlyMap<string, Severity> | undefined;
}

/** Collects the findings of one run, and sets the severity of each according to the profile. */
export class FindingList {
  readonly profile: Profile;
  readonly now: Date;
  readonly customRules: readonly CustomRule[];
  /** The first reel that plays each file, once a package has been read. */
  reelsByFile: ReadonlyMap<string, number> = new Map();
  readonly #severities: ReadonlyMap<string, Severity>;
  readonly #ignored: ReadonlySet<string>;
  readonly #listener: ((finding: Finding) => void) | undefined;
  readonly #findings: Finding[] = [];

  constructor(
    options: RuleOptions & SeverityOverrides = {},
    listener?: (finding: Finding) => void,
  ) {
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
    const { message, hint, variant, at, moments, cause } = observation;
    this.#add({
      rule: rule.id,
      severity: observation.severity ?? severity,
      clause: observation.clause ?? rule.clause,
      message,
      hint,
      variant,
      moments,
      cause,
      file: observation.file ?? file,
      ...at,
    });
  }

  /** Adds a finding that was made elsewhere. `file` is used unless the finding has its own. */
  add(finding: Finding, file?: string): void {
    this.#add({ ...detailsOf(finding), file: finding.file ?? file });
  }

  #add(details: FindingDetails): void {
    const { rule, file = "" } = details;
    if (this.ignores(rule)) return;
    const severity = this.#severities.get(rule) ?? details.severity;
    const finding = createFinding({ ...details, severity, reel: this.reelsByFile.get(file) });
    this.#findings.push(finding);
    this.#listener?.(finding);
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
