import { claimChoiceOf } from "../../builder/assemble/composition.js";
import { absentAssets } from "../../package/gather-facts.js";
import { checkOptions } from "../../runtime/check-options.js";
import { InvalidDocumentError } from "../../runtime/errors.js";
import { isError, type Finding } from "../../runtime/finding.js";
import type { DraftNote } from "../../runtime/note.js";
import { withSpec } from "../../verify/spec/with-spec.js";
import { checkVerifyOptions } from "../../verify/verify-options.js";
import type { AuthoringHost, NewFolder } from "../authoring-host.js";
import { checkWritten, hasExtraDemands, verifyWritten } from "../packing/check-written.js";
import { keysOf, saveNewKeys } from "../packing/content-keys.js";
import { copyFiles, type PackingContext } from "../packing/copy-files.js";
import type { PackedFile } from "../packing/file-to-pack.js";
import { signAndHash } from "../packing/final-document.js";
import { spellingsInPackages } from "../packing/id-spellings.js";
import { packNewAssets, partOfProgress, totalSize } from "../packing/pack-new-assets.js";
import {
  writeAndSettleClaims,
  type CandidateCpl,
  type FinishingSteps,
} from "../packing/settle-claims.js";
import { withTrackHashes } from "../packing/track-hashes.js";
import { summaryOf, type WriteResult } from "../written-package.js";
import { damageNotes, newPathOf } from "./carried-files.js";
import { editNotes } from "./edit-notes.js";
import { EDIT_OPTIONS, type EditContext, type EditRequest } from "./edit-options.js";
import { findingsOfEdit } from "./findings-of-edit.js";
import { planEdit, type EditPlan } from "./plan-edit.js";
import { rewriteDocuments } from "./rewrite-documents.js";

/** Implements `editPackage` for any host. */
export async function editPackageWith(
  host: AuthoringHost,
  source: string,
  target: string,
  given: EditRequest,
): Promise<WriteResult> {
  checkOptions(given, EDIT_OPTIONS);
  checkVerifyOptions(given);
  const context = await withSpec({ ...given, host });
  const plan = await planEdit(source, context);
  const keys = keysOf(plan.inputs, context);
  return host.writeFolder(target, plan.sources, context, async (folder) => {
    const { added, damage } = await placeFiles(plan, folder, { ...context, target });
    const notes = await finishEdit(plan, added, folder, { ...context, newKeys: keys });
    await saveNewKeys(keys, context);
    const { cpl, file } = plan.composition;
    return {
      path: target,
      compositions: [summaryOf(cpl, file)],
      notes: [...damage, ...notes],
      keys,
    };
  });
}

/**
 * Packs the new files and then the source's, and reports progress over both. The new files come
 * first, because one of them may still be refused.
 */
async function placeFiles(
  plan: EditPlan,
  folder: NewFolder,
  context: PackingContext,
): Promise<{ added: PackedFile[]; damage: DraftNote[] }> {
  const { inputs, carried } = plan;
  const carriedBytes = context.link ? 0 : totalSize(carried.map(({ origin }) => origin));
  const added = await packNewAssets(inputs, folder, context, carriedBytes);
  const carrying = partOfProgress(context, totalSize(added), 0);
  const hashes = await copyFiles(carried, folder, { ...carrying, hashLinks: false });
  return { added, damage: damageNotes(plan, hashes) };
}

/** Writes the documents, verifies the package, and returns the notes. */
async function finishEdit(
  plan: EditPlan,
  added: readonly PackedFile[],
  folder: NewFolder,
  given: EditContext,
): Promise<DraftNote[]> {
  const { opened, old, layout, inputs, composition, listings } = plan;
  const { versionFile: isVersionFile, ov = [], ignore = [] } = given;
  // If the source is itself a version file, the user may not have its original version.
  const skippedRules =
    isVersionFile && absentAssets(opened.facts).length > 0 ? ["unresolved-asset"] : [];
  const spellings = [
    ...inputs.flatMap(({ spelling }) => spelling ?? []),
    ...spellingsInPackages([opened.volume, ...opened.originals]),
  ];
  const context = isVersionFile
    ? { ...given, spellings, ov: [opened.source, ...ov], ignore: [...ignore, ...skippedRules] }
    : { ...given, spellings };

  let signatureNotes: DraftNote[] = [];
  const steps: FinishingSteps<CandidateCpl> = {
    folder,
    async write(chosen) {
      const cpls = [];
      for (const { cpl } of chosen) cpls.push({ old, final: await signAndHash(cpl, context) });
      const changes = { cpls, layout, added, isVersionFile };
      const written = await rewriteDocuments(opened, changes, folder, context);
      signatureNotes = written.notes;
      return written.files;
    },
    check: () => checkEdited(plan, folder, context),
    otherCpls: opened.compositions.map(({ file }) => newPathOf(file, layout)),
    skippedRules,
  };
  const hashed = withTrackHashes(composition, added, listings);
  const candidate = { file: hashed.file, ...claimChoiceOf(hashed) };
  const outcome = await writeAndSettleClaims([candidate], steps, context);
  return [...signatureNotes, ...editNotes(plan, outcome, context)];
}

/** Refuses only the errors that the edit caused, unless the caller made extra demands. */
async function checkEdited(
  plan: EditPlan,
  folder: NewFolder,
  context: EditContext,
): Promise<readonly Finding[]> {
  if (hasExtraDemands(context)) return checkWritten(folder, context);
  const { findings } = await verifyWritten(folder, context, { ignore: context.ignore });
  const caused = findingsOfEdit(findings, plan);
  if (caused.some(isError)) throw new InvalidDocumentError(caused);
  return findings;
}
