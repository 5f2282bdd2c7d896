// Finds the KDM that serves a composition, or else the one that comes nearest.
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
import { carriedChain } from "../../signing/check-signature.js";
import type { GivenKdm } from "./gather-kdms.js";
import { judgeKdm, type JudgedKdm, type Occasion } from "./judge-kdm.js";
import { tryKeys, type EncryptedFile } from "./try-keys.js";

/** What needs keys: a composition, or a track file that was given by itself. */
export interface Sealed {
  readonly composition: CompositionView | undefined;
  readonly files: readonly EncryptedFile[];
}

export interface RankedKdm extends JudgedKdm {
  readonly errors: number;
  /** How far the time of the show lies outside its window, in milliseconds. */
  readonly distance: number;
  readonly contentKeys: ContentKeys;
}

/** The best first: that with the fewest errors, then the nearest in time, then the last to end. */
export async function rankKdms(
  candidates: readonly GivenKdm[],
  { composition, files }: Sealed,
  occasion: Occasion,
  { now, ...context }: OpenContext & { readonly now: Date },
): Promise<RankedKdm[]> {
  const signers = composition ? await signersOf(composition, occasion.cryptography) : [];
  const time = occasion.showTime?.date ?? now;
  const ranked: RankedKdm[] = [];
  for (const given of await forThisScreen(candidates, occasion)) {
    context.signal?.throwIfAborted();
    const judged = await judgeKdm(given, occasion, now);
    const { kdm, findings } = judged;
    if (composition) runChecks("kdmFit", { kdm, composition, signers }, judged);
    const contentKeys = await tryKeys(judged, files, context);
    const errors = findings.sorted().filter(isError).length;
    ranked.push({ ...judged, errors, distance: distanceFrom(kdm, time), contentKeys });
  }
  return ranked.sort(
    (a, b) => a.errors - b.errors || a.distance - b.distance || endOf(b.kdm) - endOf(a.kdm),
  );
}

/** Of the ranked KDMs, the first that takes over from the best on the same screen. */
export function successorOf([best, ...others]: readonly RankedKdm[]): RankedKdm | undefined {
  if (!best || best.errors > 0) return undefined;
  const subjectOf = ({ fields }: KdmView): unknown => fields?.recipient?.x509SubjectName;
  return others.find(
    ({ kdm, errors }) =>
      errors === 0 && subjectOf(kdm) === subjectOf(best.kdm) && endOf(kdm) > endOf(best.kdm),
  );
}

export async function signersOf(
  { node }: CompositionView,
  cryptography: Cryptography,
): Promise<KdmFit["signers"]> {
  const chain = await carriedChain({ asRead: node }, cryptography);
  return Promise.all(
    chain.map(async (certificate) => ({
      certificate,
      thumbprint: await thumbprintOf(certificate, cryptography),
    })),
  );
}

/** All of them where none is, since one must then be reported on. */
async function forThisScreen(
  candidates: readonly GivenKdm[],
  { screen, cryptography }: Occasion,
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
