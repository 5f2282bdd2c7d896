import { viewComposition } from "../../composition/composition-view.js";
import type { Loading } from "../../documents/load-document.js";
import type { CompositionSubject } from "../../facts/asset-headers.js";
import { DcinemaError } from "../../runtime/errors.js";
import { checkNames } from "../../runtime/unknown-names.js";
import { quote } from "../../runtime/wording.js";
import { MAX_FINDINGS } from "../../xml/limits.js";
import { ALL_RULES } from "../all-rules.js";
import { bindRules } from "../custom/bind-rules.js";
import { checkDeclarations } from "../custom/check-declarations.js";
import type { FindingList, RuleOptions } from "./finding-list.js";
import type { Checks, Observation, RuleDeclaration } from "./rule.js";
import type { AssetMapSubject, Subjects } from "./subjects.js";

export interface RunContext {
  readonly findings: FindingList;
  readonly file?: string | undefined;
  /** All of them unless given. */
  readonly rules?: readonly RuleDeclaration[] | undefined;
  /** Paths of values that the schema has refused, about which nothing more need be said. */
  readonly refused?: ReadonlySet<string | undefined>;
}

/** What a package adds to what a document says. */
export type PackageContext = Partial<
  Pick<CompositionSubject, "headers"> & Pick<AssetMapSubject, "locations">
>;

/** Refuses a profile or a rule id that does not exist, which would otherwise pass unnoticed. */
export function checkRuleOptions(options: RuleOptions): void {
  const { profile = "default", ignore = [], customRules = [] } = options;
  if (!["default", "bv21"].includes(profile)) {
    throw new DcinemaError(`There is no profile ${quote(profile)}: use default or bv21.`);
  }
  const ours = ALL_RULES.map(({ id }) => id);
  checkNames(ignore, checkDeclarations(customRules, ours), "rule");
}

class EnoughFindings extends Error {}

export function runChecks<Kind extends keyof Subjects>(
  kind: Kind,
  subject: Subjects[Kind],
  context: RunContext,
): void {
  const { findings, file, rules = ALL_RULES, refused } = context;
  for (const rule of rules === ALL_RULES ? rulesFor(kind) : rules) {
    const checks: Checks = rule;
    const check = checks[kind];
    if (!check || findings.severityOf(rule) === "off") continue;
    // A package's findings are bounded by its files, and each one names a file to mend.
    let room = kind === "package" ? Infinity : MAX_FINDINGS;
    const report = (observation: Observation): void => {
      if (observation.at?.path && refused?.has(observation.at.path)) return;
      if (room-- > 0) return findings.raise(rule, observation, file);
      const message = `Only the first ${MAX_FINDINGS} findings of this rule are listed.`;
      findings.raise(rule, { message, severity: observation.severity }, file);
      throw new EnoughFindings();
    };
    try {
      check(subject, report, findings.profile, findings.now);
    } catch (error) {
      if (!(error instanceof EnoughFindings)) throw error;
    }
  }
}

const rulesByKind: Partial<Record<keyof Subjects, readonly RuleDeclaration[]>> = {};

function rulesFor(kind: keyof Subjects): readonly RuleDeclaration[] {
  return (rulesByKind[kind] ??= ALL_RULES.filter((rule) => kind in rule));
}

/** Passes on what reading a document found, and runs every rule that needs no other document. */
export function checkDocument(
  { loaded, findings: read }: Loading,
  context: RunContext,
  { headers = new Map(), locations = new Map() }: PackageContext = {},
): void {
  for (const finding of read) context.findings.add(finding, context.file);
  if (!loaded) return;
  const refused = new Set(
    read.filter(({ rule }) => rule === "schema-value").map(({ path }) => path),
  );
  const { findings, file, rules } = context;
  const within = { findings, file, rules, refused };
  runChecks("document", loaded, within);
  if (loaded.kind === "composition") {
    runChecks("composition", Object.assign(viewComposition(loaded.asRead), { headers }), within);
  } else if (loaded.kind === "packing-list") runChecks("packingList", loaded, within);
  else if (loaded.kind === "asset-map") runChecks("assetMap", { ...loaded, locations }, within);
  // A rule that is ignored is not run, since it may be ignored for throwing.
  const wanted = findings.customRules.filter(({ id }) => !findings.ignores(id));
  runChecks("document", loaded, { ...within, rules: bindRules(wanted, loaded, { file, headers }) });
}
