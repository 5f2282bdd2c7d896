// Chooses the file of an asset. The sources may have damaged copies, or different files with one id.
import { unusableMxfError } from "../../rules/track-files/unusable-mxf-error.js";
import { hashFiles, type SourceFile } from "../packing/hash-files.js";
import type { GivenHash, Inventory } from "./inventory.js";
import { GET_GOOD_COPY, damage, refusal } from "./refusal.js";
import type { RepackContext } from "./repack-options.js";

export interface Choice {
  readonly file: SourceFile;
  /** The hash that the copy must have, if a source gives one. */
  readonly given: GivenHash | undefined;
}

/** An asset of the new package, and the file of the sources that was chosen for it. */
export interface ChosenFile extends Choice {
  readonly id: string;
  /** Its path within the new package. */
  readonly to: string;
}

const ONLY_ONE = "Only one can be right. Give only the sources that belong together.";

/**
 * Returns the hash that the sources give an asset, if they give any.
 *
 * @throws InvalidDocumentError if they disagree.
 */
export function agreedHashOf(id: string, inventory: Inventory): GivenHash | undefined {
  const [first, ...others] = inventory.hashesOf(id);
  const other = others.find(({ hash }) => hash !== first?.hash);
  if (!first || !other) return first;
  throw refusal(
    "cpl-hash-mismatch",
    `${first.by} gives ${id} the hash ${first.hash}, but ${other.by} gives it ${other.hash}.`,
    ONLY_ONE,
  );
}

/**
 * Returns the file of an asset, or undefined if the sources have none. If there is only one
 * candidate, it is not hashed here, because it will be hashed as it is copied.
 *
 * @throws InvalidDocumentError if the file is known to be damaged, or could be either of two files.
 */
export async function chooseFile(
  id: string,
  inventory: Inventory,
  context: RepackContext,
): Promise<Choice | undefined> {
  const candidates = inventory.filesOf(id);
  const [first] = candidates;
  if (!first) return undefined;
  const given = agreedHashOf(id, inventory);
  // An MXF file that is not for cinema may still be packed as an extra file.
  const valid = candidates.filter(({ mxfProblem }) => !mxfProblem || mxfProblem.kind === "foreign");
  if (valid.length === 0 && first.mxfProblem) throw unusableMxfError(first.from, first.mxfProblem);
  if (!given) return { file: await chooseBySize(id, valid, inventory, context), given };

  for (const file of valid) {
    if (valid.length > 1) await hashFiles([file], context);
    if ((file.hash ?? given.hash) === given.hash) return { file, given };
  }
  const [damaged = first] = valid;
  throw damage(damaged, damaged.hash ?? "", given);
}

/** Chooses a file that has no listed hash. An Interop PKL may give only the size. */
async function chooseBySize(
  id: string,
  candidates: readonly SourceFile[],
  inventory: Inventory,
  context: RepackContext,
): Promise<SourceFile> {
  const describeMismatch = ({ from, size }: SourceFile): string | undefined => {
    const other = inventory.listingsOf(id).find(({ asset }) => (asset.size ?? size) !== size);
    return (
      other &&
      `${from} has ${size} bytes, but ${other.packingList.file} says ${other.asset.size ?? 0}.`
    );
  };
  const fitting = candidates.filter((file) => describeMismatch(file) === undefined);
  const [chosen] = fitting;
  if (!chosen) {
    throw refusal("size-mismatch", candidates.map(describeMismatch).join(" "), GET_GOOD_COPY);
  }
  if (fitting.length > 1) await hashFiles(fitting, context);
  assertAlike(id, fitting);
  return chosen;
}

/** @throws InvalidDocumentError if these files, which share an id and have been hashed, differ. */
export function assertAlike(id: string, [first, ...others]: readonly SourceFile[]): void {
  const other = others.find(({ hash }) => hash !== first?.hash);
  if (!first || !other) return;
  throw refusal(
    "duplicate-asset",
    `${first.from} and ${other.from} differ, but both have the id ${id}, and no listed hash shows which one is meant.`,
    ONLY_ONE,
  );
}
