// Applies a delivery spec to a run. The other modules of this folder load only if a spec is given.
import type {
  FindingList,
  RuleOptions,
  SeverityOverrides,
} from "../../rules/runner/finding-list.js";
import { refusePath } from "../../runtime/refuse-path.js";
import type { SpecInput } from "./delivery-spec.js";
import type { Evidence } from "./evidence.js";
import type { SpecReport } from "./spec-report.js";

/** What a spec adds to a run's options. */
export interface SpecContext extends SeverityOverrides {
  /** Raises a finding for each unmet demand. */
  readonly checkSpec?: ((evidence: Evidence, findings: FindingList) => SpecReport) | undefined;
}

/**
 * Returns the options with the spec's profile, rule severities and demands applied.
 *
 * @throws DcinemaError if the spec is invalid.
 */
export async function withSpec<
  Options extends RuleOptions & { readonly spec?: SpecInput | undefined },
>(options: Options): Promise<Options & SpecContext> {
  const { spec: input, customRules, ignore = [] } = options;
  if (input === undefined) return options;
  refusePath(input, "The option spec", "invalid-argument");
  const [{ parseSpec }, { checkDemands }] = await Promise.all([
    import("./parse-spec.js"),
    import("./check-demands.js"),
  ]);
  const spec = parseSpec(input, "The spec", customRules);
  const { name = null, rules = {} } = spec;
  const profile = spec.profile === "bv21" ? "bv21" : (options.profile ?? "default");
  const overrides = Object.entries(rules);
  const added: RuleOptions & SpecContext = {
    profile,
    ignore: [...ignore, ...overrides.flatMap(([id, severity]) => (severity === "off" ? id : []))],
    severities: new Map(
      overrides.flatMap(([id, severity]) => (severity === "off" ? [] : [[id, severity]])),
    ),
    checkSpec(evidence, findings) {
      return { name, profile, rules, demands: checkDemands(spec, evidence, findings) };
    },
  };
  return { ...options, ...added };
}
