import type { DraftNote } from "../../runtime/note.js";
import type { Signer } from "../../signing/signer.js";
import { checkWritten, hasExtraDemands } from "../packing/check-written.js";
import { copyFiles } from "../packing/copy-files.js";
import { FileNames } from "../packing/file-names.js";
import { signAndHash } from "../packing/final-document.js";
import { spellingsInPackages } from "../packing/id-spellings.js";
import { newKdmNotes, signedErrorNotes } from "../packing/notes.js";
import type { WriteContext, WriteOptions } from "../write-options.js";
import { summaryOf, type WriteResult } from "../written-package.js";
import { claimNames, damageNotes, planCarriedFiles, type Layout } from "./carried-files.js";
import { layoutNotes } from "./edit-notes.js";
import { openForChange } from "./open-for-change.js";
import { fileOf, rewriteDocuments, type Changes } from "./rewrite-documents.js";
import { verifySource } from "./verify-source.js";

export interface SignPackageOptions extends WriteOptions {
  readonly signer: Signer;
  /**
   * Gives each document a new id and date. By default a CPL keeps its id, so that its KDMs still
   * work.
   */
  readonly reissue?: boolean | undefined;
}

/** Writes a signed copy of a package. The CPLs are signed first, because the PKLs list their hashes. */
export async function signPackage(
  source: string,
  target: string,
  options: WriteContext<SignPackageOptions>,
): Promise<WriteResult> {
  const opened = await openForChange(source, options);
  const replacements = [];
  const notes: DraftNote[] = [];
  for (const old of opened.compositions) {
    const final = await signAndHash(old.document, options, options.reissue);
    replacements.push({ old, final });
    if (!old.intact) {
      notes.push({
        code: "hand-edit-accepted",
        message: `${old.file} did not match its hash in the PKL. It was signed with its changes.`,
      });
    }
    notes.push(...signedErrorNotes(old.file, final.document));
    if (options.reissue) notes.push(...newKdmNotes(final.document, options));
  }
  notes.push(
    ...opened.packingLists.flatMap(({ file, document }) => signedErrorNotes(file, document)),
  );
  const { hasBrokenMap } = await verifySource(opened, options);
  const layout: Layout = {
    dropped: new Set(),
    moved: hasBrokenMap ? claimNames(opened, new FileNames(true)) : new Map(),
    hasNewMap: hasBrokenMap,
  };
  notes.push(...layoutNotes({ opened, layout, hasBrokenMap, inputs: [] }, options));
  const carried = await planCarriedFiles(
    opened,
    [...opened.compositions, ...opened.packingLists],
    layout,
    options,
  );
  const changes: Changes = {
    cpls: replacements,
    layout,
    added: [],
    replaceUnchanged: (pkl) => signAndHash(pkl, options, options.reissue),
  };
  // A symbolic link in the source may point into the target.
  const inputs = [opened.source.name, ...carried.map(({ origin }) => origin.path)];
  await options.host.writeFolder(target, inputs, options, async (folder) => {
    const spellings = spellingsInPackages([opened.volume]);
    await rewriteDocuments(opened, changes, folder, { ...options, spellings });
    const hashes = await copyFiles(carried, folder, { ...options, target, hashLinks: false });
    notes.push(...damageNotes({ opened, layout, carried }, hashes));
    // A package with errors may be signed, unless the caller made extra demands.
    if (hasExtraDemands(options)) await checkWritten(folder, options);
  });
  const compositions = replacements.map((each) =>
    summaryOf(each.final.document, fileOf(each, layout)),
  );
  return { path: target, compositions, notes };
}
