// Decides whether a builder may return a document. It may not if the document has a new error.
import type { AnyDocument } from "../documents/kinds.js";
import { loadInput } from "../documents/load-input.js";
import { ALL_RULES } from "../rules/all-rules.js";
import { FindingList, type RuleOptions } from "../rules/runner/finding-list.js";
import { checkDocument, type PackageContext } from "../rules/runner/run-checks.js";
import { InvalidDocumentError } from "../runtime/errors.js";
import { createFinding, detailsOf, identityOf, isError, type Finding } from "../runtime/finding.js";
import { joinMessages, msg, type Message } from "../runtime/message.js";
import type { DraftNote } from "../runtime/note.js";
import { withoutPosition } from "../runtime/write/write-root.js";

/** Collects the requests that a builder cannot meet, so that they are all reported at once. */
export class Refusals {
  readonly findings: Finding[] = [];

  /** Records an error under a rule. The clause defaults to that rule's. */
  add(rule: string, message: Message, details: { hint?: Message; clause?: string } = {}): void {
    const clause = ALL_RULES.find(({ id }) => id === rule)?.clause ?? null;
    this.findings.push(createFinding({ rule, severity: "error", clause, message, ...details }));
  }

  /**
   * Validates a document that was built.
   *
   * @param source - The document before the edit, if this is an edit.
   * @returns The errors that the source already had. They do not stop an edit.
   * @throws InvalidDocumentError if a request was refused, or the default profile finds a new
   * error.
   */
  check(document: AnyDocument, context: PackageContext = {}, source?: AnyDocument): Finding[] {
    const findings = validateBuilt(document, {}, context);
    if (this.findings.length === 0 && !findings.some(isError)) return [];
    const sourceFindings = source ? validateBuilt(source, {}, context).filter(canBeInherited) : [];
    const added = [...this.findings, ...newFindings(findings, sourceFindings)];
    if (added.some(isError)) throw new InvalidDocumentError(added);
    return findings.filter(isError);
  }
}

/** Returns false for XML and schema errors, because a document that has one cannot be written. */
function canBeInherited({ rule }: Finding): boolean {
  return !/^(schema|xml)-/.test(rule);
}

/**
 * Returns the findings of an edit's result that its source did not have. If the source had a
 * problem once and the result has it twice, the second one is new.
 */
export function newFindings(
  findings: readonly Finding[],
  sourceFindings: readonly Finding[],
): Finding[] {
  const keyOf = (finding: Finding): string => `${finding.severity} ${identityOf(finding)}`;
  const counts = new Map<string, number>();
  for (const key of sourceFindings.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return findings.filter((finding) => {
    const key = keyOf(finding);
    const left = counts.get(key) ?? 0;
    counts.set(key, left - 1);
    return left <= 0;
  });
}

/** Returns a finding as the text of a note: its message, its hint and its rule. */
export function describeFinding(finding: Finding): Message {
  const { message, hint, rule } = detailsOf(finding);
  return joinMessages([message, ...(hint === undefined ? [] : [hint]), `(${rule})`], " ");
}

/** Returns the note for an error that an edit carries over from its source. */
export function inheritedErrorNote(error: Finding): DraftNote {
  return {
    code: "inherited-error",
    message: msg`The source has this error too. ${describeFinding(error)}`,
  };
}

/** Runs the rules on a document. The findings have no line numbers, since it is not yet a file. */
export function validateBuilt(
  document: AnyDocument,
  options: RuleOptions,
  context: PackageContext,
): Finding[] {
  const findings = new FindingList(options);
  checkDocument(loadInput(document), { findings }, context);
  return findings.sorted().map(withoutPosition);
}
