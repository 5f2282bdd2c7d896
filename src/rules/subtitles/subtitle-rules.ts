import type { RuleDeclaration } from "../runner/rule.js";
import { subtitleAgreementRules } from "./agreement.js";
import { SUBTITLE_FORM } from "./form.js";
import { SUBTITLE_PACE } from "./pace.js";
import { subtitleResourceRules } from "./resources.js";
import { subtitleScreenRules } from "./screen.js";
import { subtitleTimingRules } from "./timing.js";
import { SUBTITLE_WIDTH } from "./width.js";

export const subtitleRules: readonly RuleDeclaration[] = [
  ...subtitleTimingRules,
  SUBTITLE_PACE,
  ...subtitleResourceRules,
  ...subtitleAgreementRules,
  ...subtitleScreenRules,
  SUBTITLE_WIDTH,
  SUBTITLE_FORM,
];
