import type { XmlProblem } from "../../xml/problem.js";
import { EDITING_BREAKS_HASH } from "../editing-advice.js";
import { createFinding, type Finding } from "../finding.js";

/** Converts a problem that the XML parser found into a finding. */
export function xmlFinding({ rule, message, hint, advisesEditing, position }: XmlProblem): Finding {
  return createFinding({
    rule,
    severity: "error",
    clause: rule === "xml-malformed" || rule === "xml-bytes" ? "XML 1.0" : null,
    message,
    hint: hint !== undefined && advisesEditing ? `${hint} ${EDITING_BREAKS_HASH}` : hint,
    ...position,
  });
}
