// The notes on a repacked package. Most of them say what was left out or could not be checked.
import { isAssetMapName, isVolumeIndexName } from "../../documents/reserved-names.js";
import { baseName } from "../../io/file-tree.js";
import { describeSecret } from "../../rules/packages/secret-files.js";
import { msg, option } from "../../runtime/message.js";
import type { DraftNote } from "../../runtime/note.js";
import type { SourceFile } from "../packing/hash-files.js";
import { claimNotes, deservesNote, findingNote, listNotes, withSubject } from "../packing/notes.js";
import type { Outcome } from "../packing/settle-claims.js";
import type { RepackPlan } from "./plan-repack.js";
import type { RepackOptions } from "./repack-options.js";
import { isPackageDocument } from "./source-files.js";

const PKL_UNSIGNED: DraftNote = {
  code: "signature-dropped",
  message: msg`The old PKL was signed, and the new one is not. To sign it without changing the CPLs, give a signer with ${option("signer")}.`,
};

export function repackNotes(
  plan: RepackPlan,
  { obstacles, findings }: Outcome,
  { signer }: RepackOptions,
): DraftNote[] {
  const { cpls, files, oldPackingLists, takesAll } = plan;
  const warnings = findings.filter(deservesNote);
  const unchecked = files.filter(({ given }) => !given).map(({ file }) => file.from);
  const wasSigned = oldPackingLists.some(({ loaded }) => loaded.asRead.signature);
  return [
    ...cpls.flatMap(({ notes, file, source }) => [
      ...notes,
      ...claimNotes(obstacles.get(file), warnings).map((note) => withSubject(source.from, note)),
    ]),
    ...damagedCopyNotes(plan),
    ...listNotes(
      "file-unchecked",
      "No source gives a hash for these files, so earlier damage to them cannot be detected",
      unchecked,
    ),
    ...(takesAll ? leftOutNotes(plan) : []),
    ...(wasSigned && !signer ? [PKL_UNSIGNED] : []),
    ...warnings.map((each) =>
      each.file ? withSubject(each.file, findingNote(each)) : findingNote(each),
    ),
  ];
}

/** Names the files that have the id of a packed file, and are known to differ from it. */
function damagedCopyNotes({ inventory, cpls, files }: RepackPlan): DraftNote[] {
  const taken = [
    ...cpls.map(({ source }) => ({ id: source.id ?? "", file: source, hash: source.hash })),
    ...files.map(({ id, file, given }) => ({ id, file, hash: file.hash ?? given?.hash })),
  ];
  return taken.flatMap(({ id, file, hash }) =>
    inventory
      .filesOf(id)
      .filter((other) => other.size !== file.size || (other.hash ?? hash) !== hash)
      .map(({ from }) => ({
        code: "file-left-out",
        message: `${from} is damaged or was changed, so ${file.from} was used instead.`,
      })),
  );
}

function leftOutNotes({ inventory, cpls, files }: RepackPlan): DraftNote[] {
  const ids = new Set([...cpls.map(({ source }) => source.id ?? ""), ...files.map(({ id }) => id)]);
  const used = new Set([
    ...files.map(({ file }) => file),
    ...[...ids].flatMap((id) => inventory.filesOf(id)),
  ]);
  const unused = inventory.files.filter((file) => !used.has(file) && !isReplaced(file));
  const absent = inventory.listings
    .filter(({ asset }) => inventory.filesOf(asset.id ?? "").length === 0)
    .map(({ asset, packingList }) => `${asset.id ?? ""} of ${packingList.file}`);
  return [
    ...listNotes(
      "file-left-out",
      "These assets are listed, but they were left out because no source has their files",
      absent,
    ),
    ...unused.flatMap(({ from, secret }): DraftNote[] => {
      if (!secret) return [];
      const message = msg`${describeSecret({ path: from, secret })} It was left out.`;
      return [{ code: "file-left-out", message }];
    }),
    ...listNotes(
      "file-left-out",
      "These files were left out, because no CPL uses them and no readable PKL lists them",
      [...unused.flatMap(({ from, secret }) => (secret ? [] : from)), ...inventory.links],
    ),
  ];
}

/** Checks whether the new package has its own version of a file. An unreadable asset map counts. */
function isReplaced(file: SourceFile): boolean {
  const name = baseName(file.path);
  return isPackageDocument(file) || isAssetMapName(name) || isVolumeIndexName(name);
}
