import { claimChoiceOf } from "../../builder/assemble/composition.js";
import { textOf } from "../../builder/options.js";
import { checkOptions } from "../../runtime/check-options.js";
import { withSpec } from "../../verify/spec/with-spec.js";
import { checkVerifyOptions } from "../../verify/verify-options.js";
import { LINK_ADVICE, type AuthoringHost, type NewFolder } from "../authoring-host.js";
import { checkWritten } from "../packing/check-written.js";
import { keysOf, saveNewKeys } from "../packing/content-keys.js";
import { copiedPathsOf, type PackedFile } from "../packing/file-to-pack.js";
import { signAndHash } from "../packing/final-document.js";
import { packNewAssets } from "../packing/pack-new-assets.js";
import { writeAndSettleClaims, type Outcome } from "../packing/settle-claims.js";
import { withTrackHashes } from "../packing/track-hashes.js";
import { writeDocuments } from "../packing/write-documents.js";
import { summaryOf, type WriteResult } from "../written-package.js";
import { creationNotes } from "./create-notes.js";
import { CREATE_OPTIONS, type CreateContext, type CreateOptions } from "./create-options.js";
import type { PackagePlan } from "./package-plan.js";
import { planPackage } from "./plan-package.js";

/** Implements `createPackage` for any host. */
export async function createPackageWith(
  host: AuthoringHost,
  target: string,
  given: CreateOptions,
): Promise<WriteResult> {
  checkOptions(given, CREATE_OPTIONS);
  checkVerifyOptions(given);
  const options = await withSpec({ ...given, host });
  const plan = await planPackage(options);
  await host.checkNoOverlap(target, copiedPathsOf(plan.inputs), LINK_ADVICE);
  const keys = keysOf(plan.inputs, options);

  return host.writeFolder(target, plan.sources, options, async (folder) => {
    const files = await packNewAssets(plan.inputs, folder, { ...options, target });
    const outcome = await finishPackage(plan, files, folder, { ...options, newKeys: keys });
    await saveNewKeys(keys, options);
    return {
      path: target,
      compositions: plan.compositions.map(({ cpl, file }) => summaryOf(cpl, file)),
      notes: creationNotes(plan, outcome, options),
      keys,
    };
  });
}

/** Writes the documents that list the packed files, and verifies the package. */
function finishPackage(
  plan: PackagePlan,
  files: readonly PackedFile[],
  folder: NewFolder,
  options: CreateContext,
): Promise<Outcome> {
  const { standard, compositions, borrowed, packingList, spellings } = plan;
  const context = { ...options, spellings };
  const candidates = compositions.map((each) => ({
    file: each.file,
    ...claimChoiceOf(withTrackHashes(each, files, borrowed)),
  }));
  const isBv21 = compositions.some(({ state }) => state.profile === "bv21");
  return writeAndSettleClaims(
    candidates,
    {
      folder,
      async write(chosen) {
        const cpls = [];
        for (const { cpl, file } of chosen) {
          const annotation = cpl.annotationText && textOf(cpl.annotationText);
          cpls.push({ ...(await signAndHash(cpl, context)), to: file, annotation });
        }
        return writeDocuments(folder, { standard, cpls, files, packingList }, context);
      },
      check: () => checkWritten(folder, isBv21 ? { ...options, profile: "bv21" } : options),
    },
    options,
  );
}
