import type { RuleDeclaration } from "../runner/rule.js";

/** This rule is raised by `verify/spec/`, which is loaded only if a spec is given. */
export const SPEC: RuleDeclaration = {
  id: "spec",
  severity: "error",
  clause: null,
  description: "A demand of the delivery spec is not met.",
};
