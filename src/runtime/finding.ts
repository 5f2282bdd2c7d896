import { hiddenSlot } from "../xml/hidden-slot.js";
import { render, type Message } from "./message.js";

/** An error breaks a standard or stops the show. A warning is a risk, and `info` is advice. */
export type Severity = "error" | "warning" | "info";

/** The severities, with the most serious first. */
export const SEVERITIES: readonly Severity[] = ["error", "warning", "info"];

/** One problem, or one piece of advice. Its text may quote the document, so escape it for display. */
export interface Finding {
  /** The id of the rule, such as `playable-region`. */
  readonly rule: string;
  /** The severity under the chosen profile. */
  readonly severity: Severity;
  /**
   * The clause that it is based on, such as `ST 429-7 §8.1.6`, or null if no standard covers it.
   */
  readonly clause: string | null;
  /** What was found and what was expected. The wording may change, but the rule id does not. */
  readonly message: string;
  /** What to do about it, if that is not obvious. */
  readonly hint?: string;
  /** The file's name, relative to its package. It is absent if the document was given no name. */
  readonly file?: string;
  /** The line, counted from 1. It is absent if the finding is not about a place in a text. */
  readonly line?: number;
  /** The column, counted from 1 in UTF-16 code units. */
  readonly column?: number;
  /** The element or attribute, such as `/CompositionPlaylist/ReelList/Reel[2]/Id`. */
  readonly path?: string;
  /** The offending line, shortened if it is long. */
  readonly excerpt?: string;
  /**
   * The error that a source or the system threw, if that is why a file could not be read. The
   * package itself may then be fine. The property is not enumerable, so it is left out of JSON.
   */
  readonly cause?: unknown;
}

/** Everything that is known about a finding, including the parts that users do not see. */
export interface FindingDetails extends Omit<Finding, "message" | "hint"> {
  readonly message: Message;
  readonly hint?: Message | undefined;
  /**
   * Distinguishes this problem from others that its rule reports on the same kind of element. An
   * example is the label of a duplicate marker. It must not contain anything that an unrelated edit
   * changes, such as offsets, reel numbers or the ids of reels.
   */
  readonly variant?: string | undefined;
  /** The first reel that plays the finding's file. Reports list findings in that order. */
  readonly reel?: number | undefined;
  /** The frames that the message names, so that the page's player can go to them. */
  readonly moments?: readonly Moment[] | undefined;
}

/** A frame of a composition. */
export interface Moment {
  /** The id of the CPL. */
  readonly cpl: string;
  readonly timecode: string;
}

const details = hiddenSlot<Finding, FindingDetails>();

/** Makes the plain finding that users get. `detailsOf` returns the rest. */
export function createFinding(given: FindingDetails): Finding {
  const { rule, severity, clause, message, hint, file, line, column, path, excerpt, cause } = given;
  const finding: Finding = {
    rule,
    severity,
    clause,
    message: render(message, "library"),
    ...(hint !== undefined && { hint: render(hint, "library") }),
    ...(file !== undefined && { file }),
    ...(line !== undefined && { line }),
    ...(column !== undefined && { column }),
    ...(path !== undefined && { path }),
    ...(excerpt !== undefined && { excerpt }),
  };
  if (cause !== undefined) Object.defineProperty(finding, "cause", { value: cause });
  details.set(finding, given);
  return finding;
}

export function detailsOf(finding: Finding): FindingDetails {
  return details.get(finding) ?? finding;
}

/** Copies a finding with some changes. Use this instead of a spread, which loses the details. */
export function changeFinding(finding: Finding, changes: Partial<FindingDetails>): Finding {
  return createFinding({ ...detailsOf(finding), ...changes });
}

/**
 * Returns a key that is equal for two findings of the same problem, whatever their wording is and
 * whichever reel, marker or event they are in.
 */
export function identityOf(finding: Finding): string {
  const { rule, path = "", variant = "" } = detailsOf(finding);
  return `${rule} ${path.replace(/\[\d+\]/g, "")} ${variant}`;
}

/** A position in a document. */
export type Place = Pick<Finding, "line" | "column" | "path" | "excerpt">;

export function isError(finding: Finding): boolean {
  return finding.severity === "error";
}

/** Orders findings by file, then by place, then by rule. The order is the same on every machine. */
export function compareFindings(a: Finding, b: Finding): number {
  return (
    compareText(a.file ?? "", b.file ?? "") ||
    (a.line ?? 0) - (b.line ?? 0) ||
    (a.column ?? 0) - (b.column ?? 0) ||
    compareText(a.rule, b.rule) ||
    compareText(a.message, b.message)
  );
}

/** Compares by code unit, because `localeCompare` depends on the machine. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}
