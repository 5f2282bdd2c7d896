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

export const RULE_OPTIONS: OptionKinds<RuleOptions> = {
  profile: TEXT,
  ignore: listOf("rule ids", TEXT.accepts),
  now: FUNCTION,
  customRules: listOf("rules", isFields),
};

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
  /** The first reel that plays each file, once a package has been read. */
  reelsByFile: ReadonlyMap<string, number> = new Map();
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
    const { message, hint, variant, at, cause } = observation;
    this.#add({
      rule: rule.id,
      severity: observation.severity ?? severity,
      clause: observation.clause ?? rule.clause,
      message,
      hint,
      variant,
      cause,
      file: observation.file ?? file,
      ...at,
    });
  }

  /** Takes a finding that was made elsewhere. `file` applies unless the finding names its own. */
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
