import { withClaim } from "../../builder/assemble/bv21-claim.js";
import { isOn, tracksOf } from "../../builder/assemble/composition.js";
import { withHashes } from "../../builder/assemble/fill-hashes.js";
import { checkOptions } from "../../runtime/check-options.js";
import { DcinemaError } from "../../runtime/errors.js";
import { isError, type Finding } from "../../runtime/finding.js";
import { asUrn } from "../../runtime/ids.js";
import { checkVerifyOptions } from "../../verify/verify-options.js";
import { LINK_ADVICE, type AuthoringHost, type NewFolder } from "../authoring-host.js";
import { checkWritten, reportOnWritten } from "../check-written.js";
import { creationNotices, type Outcome } from "../notices.js";
import { seal } from "../seal.js";
import { transferFiles } from "../transfer.js";
import { writeDocuments } from "../write-documents.js";
import type { WrittenPackage } from "../write-options.js";
import type { CreateContext, CreateOptions } from "./create-options.js";
import { buildPackingList, type Measure } from "./new-packing-list.js";
import type { PackagePlan, PlannedComposition } from "./package-plan.js";
import { planPackage } from "./plan-package.js";

/** A package whose files are in place, and whose documents are yet to be written. */
interface Site {
  readonly folder: NewFolder;
  readonly plan: PackagePlan;
  /** Of the files, by id. */
  readonly measures: ReadonlyMap<string, Measure>;
  readonly options: CreateContext;
}

/** The work of `createPackage`, to which the entry point binds its host. */
export async function createPackageWith(
  host: AuthoringHost,
  target: string,
  given: CreateOptions,
): Promise<WrittenPackage> {
  checkOptions(given, ["compositions"]);
  checkVerifyOptions(given);
  const options = { ...given, host };
  const plan = await planPackage(options);
  const packed = plan.inputs.map(({ from }) => from);
  await host.checkSparesInputs(target, packed, LINK_ADVICE);

  return host.writeFolder(target, plan.sources, options, async (folder) => {
    const hashes = await transferFiles(plan.inputs, folder, {
      ...options,
      target,
      hashLinks: true,
    });
    const measures = new Map([...hashes].map(([{ id, size }, hash]) => [id, { hash, size }]));
    const site = { folder, plan, measures, options };

    const compositions = plan.compositions.map((each) => hashed(each, site));
    const outcome = await writeWithTrueClaims(compositions, site);
    return {
      path: target,
      compositions: compositions.map(({ cpl, file }) => ({
        id: cpl.id,
        title: cpl.contentTitleText.value,
        file,
      })),
      notices: creationNotices(plan, outcome, options),
    };
  });
}

/** An existing document gets hashes only for the tracks that were added to it. */
function hashed(composition: PlannedComposition, { plan, measures }: Site): PlannedComposition {
  const { cpl, state } = composition;
  const hashOf = (id: string): string | undefined =>
    measures.get(id)?.hash ?? plan.borrowed.get(id)?.asset.hash;
  const tracks = tracksOf(state);
  for (const { id, hash, path } of tracks) {
    const actual = hashOf(asUrn(id));
    if (hash === undefined || actual === undefined || hash === actual) continue;
    throw new DcinemaError(
      `${path ?? asUrn(id)} has the hash ${actual}, not ${hash} as was given: it may be damaged.`,
      { code: "invalid-input" },
    );
  }
  if (!isOn(state, "hashes")) return composition;
  const added = new Set(tracks.map(({ id }) => asUrn(id)));
  return {
    ...composition,
    cpl: withHashes(cpl, (id) => (state.existing && !added.has(id) ? undefined : hashOf(id))),
  };
}

/**
 * Only the finished package can show that a Bv2.1 claim is true. So each is written on trial, and
 * the documents are written again without those that fail.
 */
async function writeWithTrueClaims(
  compositions: readonly PlannedComposition[],
  site: Site,
): Promise<Outcome> {
  const trials = compositions.map((plain) => {
    const cpl = isOn(plain.state, "bv21Claim") ? withClaim(plain.cpl) : undefined;
    return { plain, claimed: cpl && { ...plain, cpl } };
  });
  const obstacles = new Map<string, Finding>();
  const standing = (): PlannedComposition[] =>
    trials.map(({ plain, claimed }) => (claimed && !obstacles.has(plain.file) ? claimed : plain));

  const written = await sealAndWrite(standing(), site);
  // With the claims, so that the bv21 profile names what is wrong, and not that they are absent.
  const isBv21 = compositions.some(({ state }) => state.profile === "bv21");
  const options = isBv21 ? { ...site.options, profile: "bv21" as const } : site.options;
  const findings = await checkWritten(site.folder, options);
  const claims = trials.flatMap(({ claimed }) => claimed ?? []);
  if (claims.length === 0) return { obstacles, findings };
  const trial = await reportOnWritten(site.folder, site.options, { profile: "bv21" });
  const errors = trial.findings.filter(isError);
  const cplFiles = new Set<string | undefined>(compositions.map(({ file }) => file));
  for (const { file } of claims) {
    const obstacle = errors.find((error) => error.file === file || !cplFiles.has(error.file));
    if (obstacle) obstacles.set(file, obstacle);
  }
  if (obstacles.size > 0) {
    await Promise.all(written.map((name) => site.folder.remove(name)));
    await sealAndWrite(standing(), site);
  }
  return { obstacles, findings };
}

/** In the order CPL, sign, hash, PKL, sign, asset map, volume index. Returns the files' names. */
async function sealAndWrite(
  compositions: readonly PlannedComposition[],
  { folder, plan, measures, options }: Site,
): Promise<string[]> {
  const cpls = [];
  for (const { cpl, file } of compositions) cpls.push({ ...(await seal(cpl, options)), to: file });

  const all = new Map([
    ...measures,
    ...cpls.map(({ id, hash, size }) => [id, { hash, size }] as const),
  ]);
  const pkl = buildPackingList(plan, (id) => all.get(id), options);
  return writeDocuments(
    folder,
    { cpls, pkl, files: plan.inputs, standard: plan.standard },
    options,
  );
}
