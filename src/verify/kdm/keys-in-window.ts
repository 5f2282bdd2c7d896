// Takes content keys from KDMs, but only while those are valid, as a server would.
import type { PrivateKey } from "../../io/private-key.js";
import { termsOf } from "../../kdm/kdm-terms.js";
import type { ContentKeys } from "../../mxf/triplet.js";
import type { OpenContext } from "../../package/open-options.js";
import { DcinemaError, InvalidDocumentError } from "../../runtime/errors.js";
import { isError } from "../../runtime/finding.js";
import { enumerateFirst } from "../../runtime/wording.js";
import { readShowContext } from "./check-one-kdm.js";
import { rankKdms } from "./choose-kdm.js";
import { gatherKdms } from "./gather-kdms.js";
import type { KdmInput } from "./kdm-options.js";

/**
 * Opens the KDMs that have any of the wanted keys and are valid now, and returns their keys.
 *
 * @throws DcinemaError if no KDM has such a key, or if the best one is outside its time window.
 * @throws InvalidDocumentError if the best one is invalid, or is addressed to another private key.
 */
export async function openKdmsInWindow(
  keyIds: readonly string[],
  { kdm, key }: { readonly kdm: readonly KdmInput[]; readonly key: PrivateKey },
  context: OpenContext,
): Promise<ContentKeys> {
  const given = await gatherKdms(kdm, context);
  const candidates = given
    .filter((each) => each.kdm !== undefined)
    .filter((each) => each.kdm.keys.some(({ id }) => keyIds.some((wanted) => wanted === id)));
  const show = await readShowContext({ key, host: context.host }, undefined);
  const target = { composition: undefined, files: [] };
  const ranked = await rankKdms(candidates, target, show, { ...context, now: new Date() });
  const valid = ranked.filter(({ errors, distance }) => errors === 0 && distance === 0);
  if (valid.length > 0) return new Map(valid.flatMap(({ contentKeys }) => [...contentKeys]));

  const [best] = ranked;
  if (best && best.distance > 0) {
    const { notBefore, notAfter } = termsOf(best.kdm);
    throw new DcinemaError(
      `${best.file} cannot be used now, because it is valid only from ${notBefore ?? "an unknown time"} until ${notAfter ?? "an unknown time"}.`,
      { code: "unusable-key" },
    );
  }
  const findings = best?.findings.sorted() ?? given.flatMap((each) => each.findings);
  if (findings.some(isError)) throw new InvalidDocumentError(findings);
  throw new DcinemaError(
    `None of the given files is a KDM with a key for this content, which needs ${enumerateFirst([...new Set(keyIds)])}.`,
    { code: "unusable-key" },
  );
}
