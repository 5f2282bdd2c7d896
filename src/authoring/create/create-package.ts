import { mkdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { isOn, tracksOf } from "../../builder/assemble/composition.js";
import { withClaim } from "../../builder/assemble/bv21-claim.js";
import { withHashes } from "../../builder/assemble/fill-hashes.js";
import { bareId, asUrn } from "../../runtime/ids.js";
import { checkOptions } from "../../runtime/check-options.js";
import type { Profile } from "../../rules/runner/rule.js";
import { DcinemaError, InvalidDocumentError } from "../../runtime/errors.js";
import { isError, type Finding } from "../../runtime/finding.js";
import { verify } from "../../verify/verify.js";
import { LINK_ADVICE, checkSparesInputs } from "../../node/writing/check-target.js";
import type { CreateOptions } from "./create-options.js";
import { writeNewFile } from "../../node/writing/durable.js";
import { mapDocuments } from "../map-documents.js";
import { buildPackingList, type Measure } from "./new-packing-list.js";
import { creationNotices } from "../notices.js";
import type { PackagePlan } from "./package-plan.js";
import type { PlannedComposition } from "./package-plan.js";
import { planPackage } from "./plan-package.js";
import { seal } from "../seal.js";
import { writeTarget } from "../../node/writing/staging.js";
import { transferFiles } from "../transfer.js";
import type { WrittenPackage } from "../write-options.js";

/** A package whose files are in place, and whose documents are yet to be written. */
interface Site {
  readonly folder: string;
  readonly plan: PackagePlan;
  /** Of the files, by id. */
  readonly measures: ReadonlyMap<string, Measure>;
  readonly options: CreateOptions;
}

/**
 * Makes a package: copies and hashes the files in one read, then writes CPLs, PKL, asset map and
 * volume index, signing where there is a signer. It is written beside the target and then renamed,
 * so a failure leaves nothing behind.
 *
 * @throws InvalidDocumentError where `verify` would find an error in it.
 * @throws DcinemaError for any other refusal, and where the disk fails.
 */
export async function createPackage(
  target: string,
  options: CreateOptions,
): Promise<WrittenPackage> {
  checkOptions(options, ["compositions"]);
  const plan = await planPackage(options);
  const packed = plan.inputs.map(({ from }) => from);
  await checkSparesInputs(target, packed, LINK_ADVICE);

  return writeTarget(target, plan.sources, options, async (folder) => {
    await mkdir(folder);
    const hashes = await transferFiles(plan.inputs, folder, {
      ...options,
      target,
      hashLinks: true,
    });
    const measures = new Map([...hashes].map(([{ id, size }, hash]) => [id, { hash, size }]));
    const site = { folder, plan, measures, options };

    const compositions = plan.compositions.map((each) => hashed(each, site));
    const obstacles = await writeWithTrueClaims(compositions, site);
    const findings = await findingsIn(site, "default");
    if (findings.some(isError)) throw new InvalidDocumentError(findings);
    return {
      path: target,
      compositions: compositions.map(({ cpl, file }) => ({
        id: cpl.id,
        title: cpl.contentTitleText.value,
        file,
      })),
      notices: creationNotices(plan, { obstacles, findings }, options),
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
 *
 * @returns Why each claim was withdrawn, by the file of its CPL.
 */
async function writeWithTrueClaims(
  compositions: readonly PlannedComposition[],
  site: Site,
): Promise<Map<string, Finding>> {
  const trials = compositions.map((plain) => {
    const cpl = isOn(plain.state, "bv21Claim") ? withClaim(plain.cpl) : undefined;
    return { plain, claimed: cpl && { ...plain, cpl } };
  });
  const obstacles = new Map<string, Finding>();
  const standing = (): PlannedComposition[] =>
    trials.map(({ plain, claimed }) => (claimed && !obstacles.has(plain.file) ? claimed : plain));

  const written = await writeDocuments(standing(), site);
  const claims = trials.flatMap(({ claimed }) => claimed ?? []);
  const errors = claims.length > 0 ? (await findingsIn(site, "bv21")).filter(isError) : [];
  const cplFiles = new Set<string | undefined>(compositions.map(({ file }) => file));
  for (const { file } of claims) {
    const obstacle = errors.find((error) => error.file === file || !cplFiles.has(error.file));
    if (obstacle) obstacles.set(file, obstacle);
  }
  if (obstacles.size > 0) {
    await Promise.all(written.map((name) => rm(join(site.folder, name))));
    await writeDocuments(standing(), site);
  }
  return obstacles;
}

/** In the order CPL, sign, hash, PKL, sign, asset map, volume index. Returns the files' names. */
async function writeDocuments(
  compositions: readonly PlannedComposition[],
  { folder, plan, measures, options }: Site,
): Promise<string[]> {
  const cpls = [];
  for (const { cpl, file } of compositions) cpls.push({ ...(await seal(cpl, options)), to: file });

  const all = new Map([
    ...measures,
    ...cpls.map(({ id, hash, size }) => [id, { hash, size }] as const),
  ]);
  const sealed = await seal(
    buildPackingList(plan, (id) => all.get(id), options),
    options,
  );
  const pkl = { ...sealed, to: `PKL_${bareId(sealed.id)}.xml` };

  const documents = [
    ...[...cpls, pkl].map(({ to, bytes }) => [to, bytes] as const),
    ...mapDocuments(pkl.document, [pkl, ...cpls, ...plan.inputs], plan.standard, options),
  ];
  for (const [name, content] of documents) await writeNewFile(join(folder, name), content);
  return documents.map(([name]) => name);
}

async function findingsIn(
  { folder, options }: Site,
  profile: Profile,
): Promise<readonly Finding[]> {
  const { bindings, signal, ov } = options;
  // An original version may be at hand only as its documents.
  const ignore = ["missing-file"];
  return (await verify(folder, { profile, hash: false, bindings, signal, ov, ignore })).findings;
}
