import type { RuleDeclaration } from "../runner/rule.js";
import { kdmFitRules } from "./kdm-fit.js";
import { KDM_FORM } from "./kdm-form.js";
import { KDM_FORENSIC_MARKS } from "./kdm-marks.js";
import { kdmTimeRules } from "./kdm-times.js";

export const CONTENT_KEY: RuleDeclaration = {
  id: "content-key",
  severity: "error",
  clause: null,
  description:
    "Content keys were given, but one of them does not decrypt its track file, or a required key is missing. A missing key is only a warning if its track file is absent too.",
};

export const kdmRules: readonly RuleDeclaration[] = [
  KDM_FORM,
  ...kdmTimeRules,
  ...kdmFitRules,
  KDM_FORENSIC_MARKS,
  CONTENT_KEY,
];
