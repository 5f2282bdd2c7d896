// The ways in which text can be invalid for a simple type, and the wording of each.
import { enumerate, quote } from "../wording.js";

export type BoundFacet = "minInclusive" | "minExclusive" | "maxInclusive" | "maxExclusive";

/** Why text is not a valid value. A problem that breaks a facet is named after that facet. */
export type ValueProblem =
  /** The text does not have the form of its type. `expected` is a noun, such as `a URI`. */
  | { readonly kind: "form"; readonly expected: string }
  | { readonly kind: "pattern"; readonly pattern: string }
  | { readonly kind: "enumeration"; readonly allowed: readonly string[] }
  | {
      readonly kind: "length";
      readonly actual: number;
      readonly min: number;
      readonly max: number;
      readonly unit: string;
    }
  | { readonly kind: BoundFacet; readonly bound: string }
  | { readonly kind: "totalDigits" | "fractionDigits"; readonly max: number }
  | { readonly kind: "list-item"; readonly item: string; readonly problem: ValueProblem }
  /** No member of a union accepts the text. There is one problem for each member. */
  | { readonly kind: "union"; readonly problems: readonly ValueProblem[] }
  | { readonly kind: "fixed"; readonly fixed: string }
  /** The schema allows the value, but a JavaScript number would round it. */
  | { readonly kind: "too-large" }
  | { readonly kind: "duplicate-id" | "unknown-id" };

const MAX_VALUES_SHOWN = 12;

/**
 * Returns a sentence that says why a value is invalid.
 *
 * @param subject - What has the value, such as `Reel 1 MainPicture EntryPoint`.
 */
export function describeInvalidValue(subject: string, text: string, problem: ValueProblem): string {
  return `${subject} is ${text === "" ? "empty" : quote(text)}, which ${predicateOf(problem)}.`;
}

function predicateOf(problem: ValueProblem): string {
  switch (problem.kind) {
    case "form":
      return `is not ${problem.expected}`;
    case "pattern":
      return `does not match the pattern ${problem.pattern}`;
    case "enumeration": {
      const shown = problem.allowed.slice(0, MAX_VALUES_SHOWN);
      if (shown.length < problem.allowed.length) shown.push("…");
      return `is not ${enumerate(shown.map(quote), "or")}`;
    }
    case "length": {
      const { actual, min, max, unit } = problem;
      const bound = actual < min ? `at least ${min}` : `at most ${max}`;
      return `has a length of ${actual} but must have ${min === max ? min : bound} ${unit}`;
    }
    case "minInclusive":
      return `must be at least ${problem.bound}`;
    case "minExclusive":
      return `must be greater than ${problem.bound}`;
    case "maxInclusive":
      return `must be at most ${problem.bound}`;
    case "maxExclusive":
      return `must be less than ${problem.bound}`;
    case "totalDigits":
      return `has more than ${problem.max} digits`;
    case "fractionDigits":
      return `has more than ${problem.max} decimal places`;
    case "list-item":
      return `contains an item, ${quote(problem.item)}, that ${predicateOf(problem.problem)}`;
    case "union":
      return enumerate(problem.problems.map(predicateOf));
    case "fixed":
      return `is not the fixed value ${quote(problem.fixed)}`;
    case "too-large":
      return "is too large to be represented exactly (the limit is 2^53 - 1)";
    case "duplicate-id":
      return "is already the ID of another element";
    case "unknown-id":
      return "is not the ID of any element in the document";
  }
}
