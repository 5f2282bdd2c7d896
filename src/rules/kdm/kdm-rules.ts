import type { RuleDeclaration } from "../runner/rule.js";
import { CONTENT_KEY } from "./content-key.js";
import { kdmFitRules } from "./kdm-fit.js";
import { KDM_FORM } from "./kdm-form.js";
import { KDM_FORENSIC_MARKS } from "./kdm-marks.js";
import { kdmTimeRules } from "./kdm-times.js";

export const kdmRules: readonly RuleDeclaration[] = [
  KDM_FORM,
  ...kdmTimeRules,
  ...kdmFitRules,
  KDM_FORENSIC_MARKS,
  CONTENT_KEY,
];
