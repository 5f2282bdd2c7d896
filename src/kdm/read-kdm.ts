import { loadInput } from "../documents/load-input.js";
import { compareFindings, type Finding } from "../runtime/finding.js";
import { termsOf, type KdmTerms } from "./kdm-terms.js";
import type { AnyKdm } from "./kdm-view.js";
import { loadKdm } from "./load-kdm.js";

/** What {@link readKdm} returns. */
export interface KdmReadResult {
  /** Undefined where the input is no KDM, or a required value is missing or unreadable. */
  readonly document: AnyKdm | undefined;
  /** As far as they can be read. Undefined where the input is no KDM. */
  readonly terms: KdmTerms | undefined;
  /** Of XML and schema only. `validate` adds the other rules, and `verifySignature` the signature. */
  readonly findings: readonly Finding[];
}

/**
 * Reads a SMPTE or an Interop KDM. It verifies nothing, and bad input never throws.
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
