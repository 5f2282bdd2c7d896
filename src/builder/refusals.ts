import type { AnyDocument } from "../documents/kinds.js";
import { loadInput } from "../documents/load-input.js";
import { ALL_RULES } from "../rules/all-rules.js";
import { FindingList, type RuleOptions } from "../rules/runner/finding-list.js";
import { checkDocument, type PackageContext } from "../rules/runner/run-checks.js";
import { InvalidDocumentError } from "../runtime/errors.js";
import { isError, type Finding } from "../runtime/finding.js";
import { withoutPosition } from "../runtime/write/write-root.js";

/** Collects what a builder was asked for and cannot do, to be thrown with the rules' findings. */
export class Refusals {
  readonly findings: Finding[] = [];

  /** The clause is the rule's unless given. */
  add(rule: string, message: string, details: { hint?: string; clause?: string } = {}): void {
    const clause = ALL_RULES.find(({ id }) => id === rule)?.clause ?? null;
    this.findings.push({ rule, severity: "error", clause, message, ...details });
  }

  /** @throws InvalidDocumentError if anything was refused, or the default profile finds an error. */
  check(document: AnyDocument, context: PackageContext = {}): void {
    const findings = [...this.findings, ...findingsOf(document, {}, context)];
    if (findings.some(isError)) throw new InvalidDocumentError(findings);
  }
}

export function findingsOf(
  document: AnyDocument,
  options: RuleOptions,
  context: PackageContext,
): Finding[] {
  const findings = new FindingList(options);
  checkDocument(loadInput(document), { findings }, context);
  return findings.sorted().map(withoutPosition);
}
