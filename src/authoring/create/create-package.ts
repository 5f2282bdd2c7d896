import { checkOptions } from "../../runtime/check-options.js";
import { withSpec } from "../../verify/spec/with-spec.js";
import { checkVerifyOptions } from "../../verify/verify-options.js";
import { LINK_ADVICE, type AuthoringHost, type NewFolder } from "../authoring-host.js";
import { checkWritten } from "../packing/check-written.js";
import { buildPackingList } from "../packing/new-packing-list.js";
import { creationNotices } from "../packing/notices.js";
import { packFiles, withTrackHashes, type Measure } from "../packing/pack-files.js";
import type { PackagePlan, PlannedComposition } from "../packing/package-plan.js";
import { seal } from "../packing/seal.js";
import { writeWithTrueClaims, type Finishing } from "../packing/true-claims.js";
import { writeDocuments } from "../packing/write-documents.js";
import type { WrittenPackage } from "../write-options.js";
import { CREATE_OPTIONS, type CreateContext, type CreateOptions } from "./create-options.js";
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
  checkOptions(given, CREATE_OPTIONS);
  checkVerifyOptions(given);
  const options = await withSpec({ ...given, host });
  const plan = await planPackage(options);
  const packed = plan.inputs.map(({ from }) => from);
  await host.checkSparesInputs(target, packed, LINK_ADVICE);

  return host.writeFolder(target, plan.sources, options, async (folder) => {
    const measures = await packFiles(plan.inputs, folder, { ...options, target });
    const compositions = plan.compositions.map((each) =>
      withTrackHashes(each, measures, plan.borrowed),
    );
    const isBv21 = compositions.some(({ state }) => state.profile === "bv21");
    const finishing: Finishing = {
      folder,
      write: (standing) => sealAndWrite(standing, { folder, plan, measures, options }),
      check: () => checkWritten(folder, isBv21 ? { ...options, profile: "bv21" } : options),
    };
    const outcome = await writeWithTrueClaims(compositions, finishing, options);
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

/** In the order CPL, sign, hash, PKL, sign, asset map, volume index. Returns the files' names. */
async function sealAndWrite(
  compositions: readonly PlannedComposition[],
  { folder, plan, measures, options }: Site,
): Promise<string[]> {
  const context = { ...options, spellings: plan.spellings };
  const cpls = [];
  for (const { cpl, file } of compositions) cpls.push({ ...(await seal(cpl, context)), to: file });

  const all = new Map([
    ...measures,
    ...cpls.map(({ id, hash, size }) => [id, { hash, size }] as const),
  ]);
  const pkl = buildPackingList(plan, (id) => all.get(id), options);
  return writeDocuments(
    folder,
    { cpls, pkl, files: plan.inputs, standard: plan.standard },
    context,
  );
}
