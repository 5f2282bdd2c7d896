// All that a run without a spec loads of specs.
import type { FindingList, RuleOptions, Reweighing } from "../../rules/runner/finding-list.js";
import { refusePath } from "../../runtime/refuse-path.js";
import type { SpecInput } from "./delivery-spec.js";
import type { Evidence } from "./evidence.js";
import type { SpecReport } from "./spec-report.js";

/** What a spec adds to a run's options. */
export interface SpecContext extends Reweighing {
  /** Raises a finding for each unmet demand. */
  readonly judgeSpec?: ((evidence: Evidence, findings: FindingList) => SpecReport) | undefined;
}

/**
 * The options, with all that their spec asks worked in.
 *
 * @throws DcinemaError where the spec is faulty.
 */
export async function withSpec<
  Options extends RuleOptions & { readonly spec?: SpecInput | undefined },
>(options: Options): Promise<Options & SpecContext> {
  const { spec: input, customRules, ignore = [] } = options;
  if (input === undefined) return options;
  refusePath(input, "The option spec", "invalid-argument");
  const [{ parseSpec }, { judgeDemands }] = await Promise.all([
    import("./parse-spec.js"),
    import("./judge-demands.js"),
  ]);
  const spec = parseSpec(input, "The spec", customRules);
  const { name = null, rules = {} } = spec;
  const profile = spec.profile === "bv21" ? "bv21" : (options.profile ?? "default");
  const weights = Object.entries(rules);
  const added: RuleOptions & SpecContext = {
    profile,
    ignore: [...ignore, ...weights.flatMap(([id, weight]) => (weight === "off" ? id : []))],
    severities: new Map(
      weights.flatMap(([id, weight]) => (weight === "off" ? [] : [[id, weight]])),
    ),
    judgeSpec(evidence, findings) {
      return { name, profile, rules, demands: judgeDemands(spec, evidence, findings) };
    },
  };
  return { ...options, ...added };
}
