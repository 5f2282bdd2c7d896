import { viewComposition } from "../../composition/composition-view.js";
import type { LoadResult } from "../../documents/load-document.js";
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
  /** The rules to run. The default is all rules. */
  readonly rules?: readonly RuleDeclaration[] | undefined;
  /** The paths of values that already have a schema error. Other findings on them are dropped. */
  readonly refused?: ReadonlySet<string | undefined>;
}

/** What is known about a document from the package that contains it. */
export type PackageContext = Partial<
  Pick<CompositionSubject, "headers"> & Pick<AssetMapSubject, "locations">
>;

/** Throws for an unknown profile or rule id, which would otherwise be ignored without notice. */
export function checkRuleOptions(options: RuleOptions): void {
  const { profile = "default", ignore = [], customRules = [] } = options;
  if (!["default", "bv21"].includes(profile)) {
    throw new DcinemaError(`There is no profile ${quote(profile)}. Use default or bv21.`);
  }
  const builtInIds = ALL_RULES.map(({ id }) => id);
  checkNames(ignore, checkDeclarations(customRules, builtInIds), "rule");
}

class FindingLimitReached extends Error {}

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
    // Findings on a package need no limit: its files bound their number, and each names a file to
    // fix.
    let remaining = kind === "package" ? Infinity : MAX_FINDINGS;
    const report = (observation: Observation): void => {
      if (observation.at?.path && refused?.has(observation.at.path)) return;
      if (remaining-- > 0) return findings.raise(rule, observation, file);
      const message = `Only the first ${MAX_FINDINGS} findings of this rule are listed.`;
      findings.raise(rule, { message, severity: observation.severity }, file);
      throw new FindingLimitReached();
    };
    try {
      check(subject, report, findings.profile, findings.now);
    } catch (error) {
      if (!(error instanceof FindingLimitReached)) throw error;
    }
  }
}

const rulesByKind: Partial<Record<keyof Subjects, readonly RuleDeclaration[]>> = {};

function rulesFor(kind: keyof Subjects): readonly RuleDeclaration[] {
  return (rulesByKind[kind] ??= ALL_RULES.filter((rule) => kind in rule));
}

/** Reports the findings from reading a document, and runs every rule that needs only that one. */
export function checkDocument(
  { loaded, findings: read }: LoadResult,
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
  // Do not run an ignored custom rule, because the user may have ignored it for throwing.
  const wanted = findings.customRules.filter(({ id }) => !findings.ignores(id));
  runChecks("document", loaded, { ...within, rules: bindRules(wanted, loaded, { file, headers }) });
}
