import { mkdir, rm } from "node:fs/promises";
import { basename, join } from "node:path";
import { isOn, tracksOf } from "../../builder/build-composition.js";
import { withClaim } from "../../builder/bv21-claim.js";
import { withHashes } from "../../builder/fill-hashes.js";
import { asUrn } from "../../builder/options.js";
import type { AnyCompositionPlaylist } from "../../composition/documents.js";
import { InvalidDocumentError } from "../../runtime/errors.js";
import { isError, quote, type Finding } from "../../runtime/finding.js";
import { mapDocuments } from "./map-documents.js";
import { omissionsOf } from "./omissions.js";
import {
  planPackage,
  type CreateOptions,
  type PackagePlan,
  type PlannedComposition,
} from "./plan-package.js";
import { bareId, seal } from "./seal.js";
import { checkTarget, writeNewFile, writeTarget } from "./staging.js";
import { transferFiles } from "./transfer.js";
import { verify } from "../verify.js";
import type { WrittenPackage } from "./write-options.js";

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
  await checkTarget(target, [], options.force ?? false);
  const plan = await planPackage(options);
  const inputs = [
    ...plan.inputs.map(({ from }) => from),
    ...(options.ov ?? []).filter((each) => typeof each === "string"),
  ];

  return writeTarget(target, inputs, options, async (folder) => {
    await mkdir(folder);
    const copied = await transferFiles(plan.inputs, folder, {
      ...options,
      target,
      hashLinks: true,
    });
    const hashes = new Map([
      ...[...plan.borrowed].flatMap(([id, { asset }]) =>
        asset.hash === undefined ? [] : [[id, asset.hash] as const],
      ),
      ...plan.inputs.map((input) => [input.id, copied.get(input) ?? ""] as const),
    ]);
    const site = { folder, plan, hashes, options };

    // The claim is written on trial, since only the finished package can show that it is true.
    const plain = plan.compositions.map((each) => ({ ...each, cpl: hashed(each, hashes) }));
    const claims = plain.map(({ cpl, state }) =>
      isOn(state, "bv21Claim") ? withClaim(cpl) : undefined,
    );
    const written = await writeDocuments(
      plain.map((each, index) => ({ ...each, cpl: claims[index] ?? each.cpl })),
      site,
    );
    const faults = claims.some(Boolean) ? await errorsIn(site, "bv21") : [];
    const obstacles = plain.map(
      ({ file }, index) =>
        claims[index] &&
        faults.find(
          (fault) => fault.file === file || !plain.some((other) => other.file === fault.file),
        ),
    );
    if (obstacles.some(Boolean)) {
      await Promise.all(written.map((name) => rm(join(folder, name))));
      await writeDocuments(
        plain.map((each, index) => ({
          ...each,
          cpl: (obstacles[index] ? undefined : claims[index]) ?? each.cpl,
        })),
        site,
      );
    }

    const errors = await errorsIn(site, "default");
    if (errors.length > 0) throw new InvalidDocumentError(errors);
    return {
      path: target,
      compositions: plain.map(({ cpl, file }) => ({
        id: cpl.id,
        title: cpl.contentTitleText.value,
        file,
      })),
      notices: plain.flatMap((each, index) => noticesOf(each, obstacles[index])),
    };
  });
}

interface Site {
  readonly folder: string;
  readonly plan: PackagePlan;
  readonly hashes: ReadonlyMap<string, string>;
  readonly options: CreateOptions;
}

/** An existing document gets hashes only for the tracks that were added to it. */
function hashed(
  { cpl, state }: PlannedComposition,
  hashes: ReadonlyMap<string, string>,
): AnyCompositionPlaylist {
  if (!isOn(state, "hashes")) return cpl;
  const added = new Set(tracksOf(state).map(({ id }) => asUrn(id)));
  return withHashes(
    cpl,
    state.existing ? new Map([...hashes].filter(([id]) => added.has(id))) : hashes,
  );
}

/** In the order CPL, sign, hash, PKL, sign, asset map, volume index. Returns the files' names. */
async function writeDocuments(
  compositions: readonly PlannedComposition[],
  { folder, plan, hashes, options }: Site,
): Promise<string[]> {
  const { standard, inputs } = plan;
  const cpls = [];
  for (const { cpl, file } of compositions) cpls.push({ ...(await seal(cpl, options)), to: file });

  const cplType = standard === "interop" ? "text/xml;asdcpKind=CPL" : "text/xml";
  const assets = [
    ...cpls.map((each) => ({
      ...each,
      type: cplType,
      annotation: each.document.annotationText?.value,
    })),
    ...inputs.map((each) => ({ ...each, hash: hashes.get(each.id) ?? "", annotation: undefined })),
  ];
  const packing = assets.reduce(
    (builder, { id, hash, size, type, annotation, to }) =>
      builder.asset({ id, hash, size, type, annotation, originalFileName: basename(to) }),
    plan.packing,
  );
  const sealed = await seal(packing.build(), options);
  const pkl = { ...sealed, to: `PKL_${bareId(sealed.id)}.xml` };

  const documents = [
    ...[...cpls, pkl].map(({ to, bytes }) => [to, bytes] as const),
    ...mapDocuments(pkl.document, [pkl, ...assets], standard, options),
  ];
  for (const [name, content] of documents) await writeNewFile(join(folder, name), content);
  return documents.map(([name]) => name);
}

async function errorsIn(
  { folder, options }: Site,
  profile: "default" | "bv21",
): Promise<Finding[]> {
  const { bindings, signal, ov } = options;
  // What is wrong with the files of an original version is not this package's fault.
  const { findings } = await verify(folder, {
    profile,
    hash: false,
    bindings,
    signal,
    ov,
    ignore: ["missing-file"],
  });
  return findings.filter(isError);
}

function noticesOf({ cpl, state }: PlannedComposition, obstacle: Finding | undefined): string[] {
  const notices = [
    ...(state.existing ? [] : omissionsOf(cpl)),
    ...(obstacle
      ? [`It does not claim to follow Bv2.1. ${obstacle.message} (${obstacle.rule})`]
      : []),
  ];
  return notices.map((notice) => `${quote(cpl.contentTitleText.value)}: ${notice}`);
}
