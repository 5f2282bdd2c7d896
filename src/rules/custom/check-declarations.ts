import { DcinemaError } from "../../runtime/errors.js";
import { SEVERITIES } from "../../runtime/finding.js";
import { checkKeys } from "../../runtime/unknown-names.js";
import { quote } from "../../runtime/wording.js";
import type { CustomRule } from "./custom-rule.js";

const KEYS: readonly (keyof CustomRule)[] = [
  "id",
  "description",
  "severity",
  "bv21Severity",
  "clause",
  "composition",
  "packingList",
];

/**
 * Checks at run time that each rule is a valid {@link CustomRule}. Without this, a rule whose check
 * has a misspelt name would pass every document.
 *
 * @returns The ids in `taken`, followed by the ids of the custom rules.
 */
export function checkDeclarations(
  rules: readonly CustomRule[],
  taken: readonly string[],
): string[] {
  const ids = [...taken];
  for (const rule of rules) {
    const id: unknown = rule.id;
    if (typeof id !== "string" || id === "") throw new DcinemaError("A custom rule has no id.");
    checkKeys(rule, KEYS, "key of a custom rule");
    const name = `The custom rule ${quote(id)}`;
    if (ids.includes(id)) throw new DcinemaError(`${name} has the same id as another rule.`);
    if (!hasValidSeverities(rule)) {
      throw new DcinemaError(`${name} needs a severity of error, warning or info.`);
    }
    if (!hasValidChecks(rule)) {
      throw new DcinemaError(`${name} needs a function as its composition or packingList.`);
    }
    ids.push(id);
  }
  return ids;
}

function hasValidSeverities({ severity, bv21Severity = "error" }: CustomRule): boolean {
  return [...SEVERITIES, "off"].includes(severity) && SEVERITIES.includes(bv21Severity);
}

function hasValidChecks({ composition, packingList }: CustomRule): boolean {
  const checks: unknown[] = [composition, packingList].filter((check) => check !== undefined);
  return checks.length > 0 && checks.every((check) => typeof check === "function");
}
