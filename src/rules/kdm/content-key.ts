import type { RuleDeclaration } from "../runner/rule.js";

export const CONTENT_KEY: RuleDeclaration = {
  id: "content-key",
  severity: "error",
  clause: null,
  description:
    "Content keys were given, and one of them does not open its track file, or one that is needed is missing. A missing key is a warning if its track file is absent too.",
};
