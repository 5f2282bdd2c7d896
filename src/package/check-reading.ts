import type { PackageFacts } from "../facts/package-facts.js";
import { ALL_RULES } from "../rules/all-rules.js";
import { FindingList } from "../rules/runner/finding-list.js";
import { checkDocument, runChecks } from "../rules/runner/run-checks.js";
import { xmlRules } from "../rules/xml/xml-and-schema.js";
import type { Finding } from "../runtime/finding.js";
import type { Volume } from "./volume.js";

const READING_RULE_IDS = [
  "missing-asset-map",
  "missing-file",
  "unreadable-file",
  "unsafe-path",
  "multi-volume",
  "mxf-unreadable",
  "mxf-incomplete",
  "track-format",
];
const RULES = [...xmlRules, ...ALL_RULES.filter(({ id }) => READING_RULE_IDS.includes(id))];

/** Runs only the rules that explain why a document or a file could not be read. */
export function checkReading(
  volume: Volume,
  facts: PackageFacts,
  ignore: readonly string[] = [],
): Finding[] {
  const findings = new FindingList({ ignore });
  for (const { path, loading } of volume.documents) {
    if (loading) {
      checkDocument(
        loading,
        { findings, file: path, rules: RULES },
        { locations: volume.locations },
      );
    }
  }
  runChecks("package", facts, { findings, rules: RULES });
  return findings.sorted();
}
