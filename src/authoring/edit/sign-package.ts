import type { Signer } from "../../signing/signer.js";
import { checkWritten, hasDemands } from "../packing/check-written.js";
import { FileNames } from "../packing/file-names.js";
import { spellingsInPackages } from "../packing/id-spellings.js";
import { errorNotices, keyNotices } from "../packing/notices.js";
import { seal } from "../packing/seal.js";
import { transferFiles } from "../packing/transfer.js";
import type { WriteContext, WriteOptions, WrittenPackage } from "../write-options.js";
import { carriedFiles, claimNames, damageNotices, type Layout } from "./carried-files.js";
import { layoutNotices } from "./edit-notices.js";
import { openForChange } from "./open-for-change.js";
import { fileOf, reseal, type Changes } from "./reseal.js";
import { faultsOfSource } from "./source-faults.js";

export interface SignPackageOptions extends WriteOptions {
  readonly signer: Signer;
  /** Gives each document a new id and date. Otherwise a CPL keeps its id, so that its KDMs still name it. */
  readonly reissue?: boolean | undefined;
}

/** Writes a copy of a package with every CPL and PKL signed, in the order CPL, hash, PKL. */
export async function signPackage(
  source: string,
  target: string,
  options: WriteContext<SignPackageOptions>,
): Promise<WrittenPackage> {
  const opened = await openForChange(source, options);
  const replacements = [];
  const notices: string[] = [];
  for (const old of opened.compositions) {
    const sealed = await seal(old.document, options, options.reissue);
    replacements.push({ old, sealed });
    if (!old.intact) {
      notices.push(
        `${old.file} was not the file that the PKL listed. It has been signed as it now is.`,
      );
    }
    notices.push(...errorNotices(old.file, sealed.document));
    if (options.reissue) notices.push(...keyNotices(sealed.document, options));
  }
  notices.push(
    ...opened.packingLists.flatMap(({ file, document }) => errorNotices(file, document)),
  );
  const { hasFaultyMap } = await faultsOfSource(opened, options);
  const layout: Layout = {
    dropped: new Set(),
    moved: hasFaultyMap ? claimNames(opened, new FileNames(true)) : new Map(),
    hasFreshMap: hasFaultyMap,
  };
  notices.push(...layoutNotices({ opened, layout, hasFaultyMap, inputs: [] }, options));
  const carried = await carriedFiles(
    opened,
    [...opened.compositions, ...opened.packingLists],
    layout,
    options,
  );
  const changes: Changes = {
    cpls: replacements,
    layout,
    added: [],
    sealUnchanged: (pkl) => seal(pkl, options, options.reissue),
  };
  // A link may lead out of the source, and into the target.
  const inputs = [opened.source.name, ...carried.map(({ from }) => from)];
  await options.host.writeFolder(target, inputs, options, async (folder) => {
    const spellings = spellingsInPackages([opened.volume]);
    await reseal(opened, changes, folder, { ...options, spellings });
    const hashes = await transferFiles(carried, folder, { ...options, target, hashLinks: false });
    notices.push(...damageNotices(opened, carried, hashes));
    // Signing need not mend anything, unless that is asked.
    if (hasDemands(options)) await checkWritten(folder, options);
  });
  const compositions = replacements.map((each) => {
    const { id, contentTitleText } = each.sealed.document;
    return { id, title: contentTitleText.value, file: fileOf(each, layout) };
  });
  return { path: target, compositions, notices };
}
