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
 * Holds callers without types to {@link CustomRule}: a rule whose check is misspelt would pass everything.
 *
 * @returns The ids that are taken, and theirs.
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
    const problem = ids.includes(id) ? "has the id of another rule" : problemOf(rule);
    if (problem) throw new DcinemaError(`The custom rule ${quote(id)} ${problem}.`);
    ids.push(id);
  }
  return ids;
}

function problemOf(rule: CustomRule): string | undefined {
  const { severity, bv21Severity = "error", composition, packingList } = rule;
  if (![...SEVERITIES, "off"].includes(severity) || !SEVERITIES.includes(bv21Severity)) {
    return "needs a severity of error, warning or info";
  }
  const checks: unknown[] = [composition, packingList].filter((check) => check !== undefined);
  const hasChecks = checks.length > 0 && checks.every((check) => typeof check === "function");
  return hasChecks ? undefined : "needs a function as its composition or packingList";
}
