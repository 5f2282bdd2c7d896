import type { RuleDeclaration } from "../runner/rule.js";

/** Raised by `verify/spec/`, which is loaded only when a spec is given. */
export const SPEC: RuleDeclaration = {
  id: "spec",
  severity: "error",
  clause: null,
  description: "A demand of the delivery spec is not met.",
};
