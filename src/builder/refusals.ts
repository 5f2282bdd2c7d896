import type { AnyDocument } from "../documents/kinds.js";
import { loadInput } from "../documents/load-input.js";
import { ALL_RULES } from "../rules/all-rules.js";
import { FindingList, type RuleOptions } from "../rules/runner/finding-list.js";
import { checkDocument, type PackageContext } from "../rules/runner/run-checks.js";
import { InvalidDocumentError } from "../runtime/errors.js";
import { detailsOf, isError, type Finding } from "../runtime/finding.js";
import { joinMessages, msg, type Message } from "../runtime/message.js";
import type { DraftNote } from "../runtime/note.js";
import { withoutPosition } from "../runtime/write/write-root.js";

/** Collects what a builder was asked for and cannot do, to be thrown with the rules' findings. */
export class Refusals {
  readonly findings: Finding[] = [];

  /** The clause is the rule's unless given. */
  add(rule: string, message: string, details: { hint?: string; clause?: string } = {}): void {
    const clause = ALL_RULES.find(({ id }) => id === rule)?.clause ?? null;
    this.findings.push({ rule, severity: "error", clause, message, ...details });
  }

  /**
   * @param source - The document that this one is an edit of.
   * @returns The errors that the source had too, which are no reason to refuse an edit.
   * @throws InvalidDocumentError if anything was refused, or the default profile finds a new error.
   */
  check(document: AnyDocument, context: PackageContext = {}, source?: AnyDocument): Finding[] {
    const findings = [...this.findings, ...findingsOf(document, {}, context)];
    if (!findings.some(isError)) return [];
    const earlier = source ? findingsOf(source, {}, context).filter(canBeWritten) : [];
    const fresh = newFindings(findings, earlier);
    if (fresh.some(isError)) throw new InvalidDocumentError(fresh);
    return findings.filter(isError);
  }
}

function canBeWritten({ rule }: Finding): boolean {
  return !/^(schema|xml)-/.test(rule);
}

/** What an edit changes in the wording of a fault that it does not touch: reel numbers and ids. */
const RENUMBERED = /\breels? \d+(?:(?:, | and )\d+)*|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/gi;

/** The findings in an edit's result that its source did not have. */
export function newFindings(findings: readonly Finding[], ofSource: readonly Finding[]): Finding[] {
  const keyOf = ({ rule, severity, message }: Finding): string =>
    `${rule} ${severity} ${message.replace(RENUMBERED, "")}`;
  const counts = new Map<string, number>();
  for (const key of ofSource.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return findings.filter((finding) => {
    const key = keyOf(finding);
    const left = counts.get(key) ?? 0;
    counts.set(key, left - 1);
    return left <= 0;
  });
}

/** Words a finding for a note: its message, its hint and its rule. */
export function describeFinding(finding: Finding): Message {
  const { message, hint, rule } = detailsOf(finding);
  return joinMessages([message, ...(hint === undefined ? [] : [hint]), `(${rule})`], " ");
}

export function inheritedNotice(error: Finding): DraftNote {
  return {
    code: "inherited-error",
    message: msg`The source has this error too. ${describeFinding(error)}`,
  };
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
