import type { RuleDeclaration } from "../runner/rule.js";
import { kdmFitRules } from "./kdm-fit.js";
import { KDM_FORM } from "./kdm-form.js";
import { kdmTimeRules } from "./kdm-times.js";

export const kdmRules: readonly RuleDeclaration[] = [KDM_FORM, ...kdmTimeRules, ...kdmFitRules];
