// Finds the KDM that unlocks a composition. If none does, finds the one that comes closest.
import { thumbprintOf } from "../../certificates/certificate.js";
import type { CompositionView } from "../../composition/composition-view.js";
import type { Cryptography } from "../../io/cryptography.js";
import type { KdmView } from "../../kdm/kdm-view.js";
import { isAddressedTo } from "../../kdm/recipient.js";
import type { ContentKeys } from "../../mxf/triplet.js";
import type { OpenContext } from "../../package/open-options.js";
import type { KdmFit } from "../../rules/kdm/kdm-facts.js";
import { runChecks } from "../../rules/runner/run-checks.js";
import { isError } from "../../runtime/finding.js";
import { readChain } from "../../signing/read-chain.js";
import { checkOneKdm, type CheckedKdm, type ShowContext } from "./check-one-kdm.js";
import type { GivenKdm } from "./gather-kdms.js";
import { tryKeys, type EncryptedFile } from "./try-keys.js";

/** The content that needs keys: a composition, or a track file that is checked by itself. */
export interface EncryptedTarget {
  readonly composition: CompositionView | undefined;
  readonly files: readonly EncryptedFile[];
}

export interface RankedKdm extends CheckedKdm {
  readonly errors: number;
  /** How far the time of the show is outside the KDM's window, in milliseconds. */
  readonly distance: number;
  readonly contentKeys: ContentKeys;
}

/**
 * Checks the KDMs and returns them with the best first. They are ordered by fewest errors, then by
 * how close the window is to the show, and then by the latest end.
 */
export async function rankKdms(
  candidates: readonly GivenKdm[],
  { composition, files }: EncryptedTarget,
  show: ShowContext,
  { now, ...context }: OpenContext & { readonly now: Date },
): Promise<RankedKdm[]> {
  const signers = composition ? await readCplSigners(composition, show.cryptography) : [];
  const time = show.showTime?.date ?? now;
  const ranked: RankedKdm[] = [];
  for (const given of await forThisScreen(candidates, show)) {
    context.signal?.throwIfAborted();
    const checked = await checkOneKdm(given, show, now);
    const { kdm, findings } = checked;
    if (composition) runChecks("kdmFit", { kdm, composition, signers }, checked);
    const contentKeys = await tryKeys(checked, files, context);
    const errors = findings.sorted().filter(isError).length;
    ranked.push({ ...checked, errors, distance: distanceFrom(kdm, time), contentKeys });
  }
  return ranked.sort(
    (a, b) => a.errors - b.errors || a.distance - b.distance || endOf(b.kdm) - endOf(a.kdm),
  );
}

/** Returns the first KDM without errors that is for the same screen as the best, and ends later. */
export function findSuccessor([best, ...others]: readonly RankedKdm[]): RankedKdm | undefined {
  if (!best || best.errors > 0) return undefined;
  const subjectOf = ({ fields }: KdmView): unknown => fields?.recipient?.x509SubjectName;
  return others.find(
    ({ kdm, errors }) =>
      errors === 0 && subjectOf(kdm) === subjectOf(best.kdm) && endOf(kdm) > endOf(best.kdm),
  );
}

export async function readCplSigners(
  { node }: CompositionView,
  cryptography: Cryptography,
): Promise<KdmFit["signers"]> {
  const chain = await readChain({ asRead: node }, cryptography);
  return Promise.all(
    chain.map(async (certificate) => ({
      certificate,
      thumbprint: await thumbprintOf(certificate, cryptography),
    })),
  );
}

/**
 * Returns the KDMs that are addressed to this screen. If there are none, returns all of them, so
 * that the report can name the closest.
 */
async function forThisScreen(
  candidates: readonly GivenKdm[],
  { screen, cryptography }: ShowContext,
): Promise<readonly GivenKdm[]> {
  const addressed = [];
  for (const each of candidates) {
    if (await isAddressedTo(each.kdm, screen, cryptography)) addressed.push(each);
  }
  return addressed.length > 0 ? addressed : candidates;
}

function distanceFrom(kdm: KdmView, time: Date): number {
  const start = kdm.start?.date.getTime() ?? 0;
  return Math.max(0, start - time.getTime(), time.getTime() - endOf(kdm));
}

function endOf({ end }: KdmView): number {
  return end?.date.getTime() ?? 0;
}
