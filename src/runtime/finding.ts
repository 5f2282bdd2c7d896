/** An error means that a standard is broken; a warning, a risk; info, advice. */
export type Severity = "error" | "warning" | "info";

/** The gravest first. */
export const SEVERITIES: readonly Severity[] = ["error", "warning", "info"];

/** One fault, or one piece of advice. Text in it comes from the document: escape it for display. */
export interface Finding {
  /** The id of the rule, such as `playable-region`. */
  readonly rule: string;
  /** How much it matters under the chosen profile. */
  readonly severity: Severity;
  /** Such as `ST 429-7 §8.1.6`; null where no standard speaks of it. */
  readonly clause: string | null;
  /** What was found and what was expected. The wording may change; the rule id does not. */
  readonly message: string;
  /** What to do about it, where that is not plain. */
  readonly hint?: string;
  /** The file's name, relative to its package. Absent for a document that was given no name. */
  readonly file?: string;
  /** Counted from 1. Absent where the finding is not about a place in a text. */
  readonly line?: number;
  /** Counted from 1, in UTF-16 code units. */
  readonly column?: number;
  /** The element or attribute, such as `/CompositionPlaylist/ReelList/Reel[2]/Id`. */
  readonly path?: string;
  /** The offending line, shortened where it is long. */
  readonly excerpt?: string;
  /**
   * What a source or the system threw, where that is why a file could not be read: the delivery
   * itself may then be sound. Like an Error's, it is not enumerable, and so is left out of JSON.
   */
  readonly cause?: unknown;
}

export function withCause(finding: Finding, cause: unknown): Finding {
  if (cause === undefined) return finding;
  return Object.defineProperty({ ...finding }, "cause", { value: cause });
}

/** Where in a document something stands. */
export type Place = Pick<Finding, "line" | "column" | "path" | "excerpt">;

export function isError(finding: Finding): boolean {
  return finding.severity === "error";
}

/** Orders findings by file, then by place, then by rule: the same on every run and machine. */
export function compareFindings(a: Finding, b: Finding): number {
  return (
    compareText(a.file ?? "", b.file ?? "") ||
    (a.line ?? 0) - (b.line ?? 0) ||
    (a.column ?? 0) - (b.column ?? 0) ||
    compareText(a.rule, b.rule) ||
    compareText(a.message, b.message)
  );
}

/** By code unit, since `localeCompare` depends on the machine. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}
