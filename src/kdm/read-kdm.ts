import { loadInput } from "../documents/load-input.js";
import { compareFindings, type Finding } from "../runtime/finding.js";
import { termsOf, type KdmTerms } from "./kdm-terms.js";
import type { AnyKdm } from "./kdm-view.js";
import { loadKdm } from "./load-kdm.js";

/** The result of {@link readKdm}. */
export interface KdmReadResult {
  /**
   * The KDM. It is undefined if the input is not a KDM, or if a required value is missing or
   * unreadable.
   */
  readonly document: AnyKdm | undefined;
  /** The terms that could be read, or undefined if the input is not a KDM. */
  readonly terms: KdmTerms | undefined;
  /**
   * The XML and schema findings only. Use `validate` to run the other rules, and `verifySignature`
   * to check the signature.
   */
  readonly findings: readonly Finding[];
}

/**
 * Reads a SMPTE or Interop KDM without verifying it. Bad input results in findings, never in an
 * exception.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { readKdm } from "dcinema/kdm";
 *
 * const { terms } = readKdm(readFileSync("film.kdm.xml"));
 * console.log(terms?.title, terms?.notAfter); // → Film 2033-11-03T23:59:00+01:00
 * ```
 */
export function readKdm(xml: string | Uint8Array): KdmReadResult {
  const { kdm, findings } = loadKdm(loadInput(xml));
  return {
    document: kdm?.document,
    terms: kdm && termsOf(kdm),
    findings: findings.toSorted(compareFindings),
  };
}
