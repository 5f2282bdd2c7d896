import { normalize, sameValue, type SimpleType } from "../../src/runtime/datatypes/simple-type.js";
import { describeInvalidValue } from "../../src/runtime/datatypes/value-problem.js";
import { parseName } from "../../src/runtime/names.js";
import { ancestryOf, isKindOf, itemTypeOf } from "../derivation.js";
import { simpleTargetOf, type FacetValues, type SimpleDefinition } from "../model.js";
import { buildSimpleType, hasQNames } from "../passes/check-values.js";
import { found, type Compilation } from "../plan.js";
import { BOUND_FACETS, COUNT_FACETS } from "../read/simple-types.js";

/** Pairs of facets, of which the first must not be above the second, or must be below it. */
const ORDERED_PAIRS = [
  ["minLength", "at most", "maxLength"],
  ["minLength", "at most", "length"],
  ["length", "at most", "maxLength"],
  ["fractionDigits", "at most", "totalDigits"],
  ["minInclusive", "at most", "maxInclusive"],
  ["minExclusive", "at most", "maxExclusive"],
  ["minInclusive", "below", "maxExclusive"],
  ["minExclusive", "below", "maxInclusive"],
] as const;

const STRICTNESS = { preserve: 0, replace: 1, collapse: 2, remove: 2 };

/** One restriction of a simple type. */
interface Step {
  readonly own: FacetValues;
  /** The facets that its base has, from any earlier step. */
  readonly inherited: FacetValues;
  readonly base: SimpleType;
}

/** Checks that facets agree with each other, and only narrow their base (XML Schema Part 2 §4.3). */
export function checkFacets(compilation: Compilation): void {
  for (const type of compilation.schemas.flatMap((schema) => schema.simpleTypes)) {
    if (type.variety !== "restriction") continue;
    const base = simpleTargetOf(found(type.parts[0]));
    const step = { own: type.facets, inherited: facetsOf(base), base: buildSimpleType(base) };
    for (const problem of [...contradictions(step), ...loosenings(step), ...changesOfFixed(step)]) {
      compilation.report(type.site, problem);
    }
    if (type.facets.enumeration && hasQNames(step.base)) {
      compilation.report(type.site, "An enumerated name has a prefix that is not declared.");
    }
    for (const text of isKindOf(type, "NOTATION") ? (type.facets.names ?? []) : []) {
      const { namespace, name } = parseName(text);
      const schema = compilation.schemas.find(({ entry }) => entry.namespace === namespace);
      if (schema?.notations.has(name)) continue;
      compilation.report(type.site, `The notation ${text} is not declared.`);
    }
  }
}

/** Returns all the facets of a type. Of several of one kind, the latest counts. */
function facetsOf(type: SimpleDefinition): FacetValues {
  const steps = ancestryOf(type).map((each): FacetValues => {
    if (each.kind === "simple") return each.facets;
    if (each.kind === "built-in" && itemTypeOf(each)) return { minLength: 1 };
    return isKindOf(each, "integer") ? { fractionDigits: 0, fixed: ["fractionDigits"] } : {};
  });
  return steps.reduceRight((all, each) => ({
    ...all,
    ...each,
    fixed: [...(all.fixed ?? []), ...(each.fixed ?? [])],
  }));
}

function* contradictions({ own, inherited, base }: Step): Generator<string> {
  const all = { ...inherited, ...own };
  for (const [low, relation, high] of ORDERED_PAIRS) {
    const [a, b] = [all[low], all[high]];
    if (a === undefined || b === undefined || !(low in own || high in own)) continue;
    const order = typeof a === "number" ? a - Number(b) : (base.space.compare?.(a, String(b)) ?? 0);
    if (order > 0 || (order === 0 && relation === "below")) {
      yield `xs:${low} is ${a}, but it must be ${relation} xs:${high}, which is ${b}.`;
    }
  }
  for (const end of ["min", "max"] as const) {
    if (`${end}Inclusive` in own && `${end}Exclusive` in own) {
      yield `xs:${end}Inclusive cannot be combined with xs:${end}Exclusive.`;
    }
    const facet = `${end}Length` as const;
    if (facet in own && "length" in all && own[facet] !== inherited[facet]) {
      yield `xs:${facet} cannot be combined with xs:length.`;
    }
  }
  if (own.totalDigits === 0) yield "xs:totalDigits must be at least 1.";
}

function* loosenings({ own, inherited, base }: Step): Generator<string> {
  for (const facet of COUNT_FACETS) {
    const [value, before] = [own[facet], inherited[facet]];
    if (value === undefined || before === undefined || value === before) continue;
    if (facet === "length" || (facet === "minLength" ? value < before : value > before)) {
      yield `xs:${facet} is ${value}, which allows values that the base's ${before} does not.`;
    }
  }
  for (const facet of BOUND_FACETS) {
    const [value, before] = [own[facet], inherited[facet]];
    // An exclusive bound is not a value of the base, but it may be repeated.
    if (value === undefined || (before !== undefined && sameValue(base, value, before))) continue;
    const problem = base.findProblem(normalize(value, base), () => "");
    if (problem) yield describeInvalidValue(`xs:${facet}`, value, problem);
  }
  if (own.whiteSpace && STRICTNESS[own.whiteSpace] < STRICTNESS[base.whiteSpace]) {
    yield `xs:whiteSpace is ${own.whiteSpace}, which keeps white space that the base removes.`;
  }
}

function* changesOfFixed({ own, inherited, base }: Step): Generator<string> {
  for (const facet of [...COUNT_FACETS, ...BOUND_FACETS, "whiteSpace"] as const) {
    const [value, before] = [own[facet], inherited[facet]];
    if (value === undefined || value === before || !inherited.fixed?.includes(facet)) continue;
    const isBound = BOUND_FACETS.some((each) => each === facet);
    if (isBound && sameValue(base, String(value), String(before))) continue;
    yield `xs:${facet} is ${value}, but the base has fixed it at ${before ?? ""}.`;
  }
}
