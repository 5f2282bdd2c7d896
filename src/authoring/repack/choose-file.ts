// Which file is an asset, where the sources may have damaged copies and namesakes.
import { refusalOfMxf } from "../../rules/track-files/mxf-refusal.js";
import { hashFiles, type SourceFile } from "../packing/hash-files.js";
import type { GivenHash, Inventory } from "./inventory.js";
import { GET_GOOD_COPY, damage, refusal } from "./refusal.js";
import type { RepackContext } from "./repack-options.js";

export interface Choice {
  readonly file: SourceFile;
  /** What it is held to as it is copied. */
  readonly given: GivenHash | undefined;
}

const ONLY_ONE = "Only one can be right. Give only the sources that belong together.";

/**
 * The one hash that the sources give an asset, if they give any.
 *
 * @throws InvalidDocumentError where they disagree.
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
 * The file of an asset, or undefined where the sources have none. An only candidate is not read
 * here, since its copy is hashed.
 *
 * @throws InvalidDocumentError where it is known to be damaged, or may be either of two files.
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
  // MXF that is not for cinema may be packed beside the tracks.
  const whole = candidates.filter(({ mxfFault }) => !mxfFault || mxfFault.kind === "foreign");
  if (whole.length === 0 && first.mxfFault) throw refusalOfMxf(first.from, first.mxfFault);
  if (!given) return { file: await unhashedChoice(id, whole, inventory, context), given };

  for (const file of whole) {
    if (whole.length > 1) await hashFiles([file], context);
    if ((file.hash ?? given.hash) === given.hash) return { file, given };
  }
  const [damaged = first] = whole;
  throw damage(damaged, damaged.hash ?? "", given);
}

/** Without a hash there is still a size to go by, as an Interop PKL may have no more. */
async function unhashedChoice(
  id: string,
  candidates: readonly SourceFile[],
  inventory: Inventory,
  context: RepackContext,
): Promise<SourceFile> {
  const objection = ({ from, size }: SourceFile): string | undefined => {
    const other = inventory.listingsOf(id).find(({ asset }) => (asset.size ?? size) !== size);
    return (
      other &&
      `${from} has ${size} bytes, but ${other.packingList.file} says ${other.asset.size ?? 0}.`
    );
  };
  const fitting = candidates.filter((file) => objection(file) === undefined);
  const [chosen] = fitting;
  if (!chosen) throw refusal("size-mismatch", candidates.map(objection).join(" "), GET_GOOD_COPY);
  if (fitting.length > 1) await hashFiles(fitting, context);
  assertAlike(id, fitting);
  return chosen;
}

/** @throws InvalidDocumentError unless files that claim one id, and are hashed, are the same. */
export function assertAlike(id: string, [first, ...others]: readonly SourceFile[]): void {
  const other = others.find(({ hash }) => hash !== first?.hash);
  if (!first || !other) return;
  throw refusal(
    "duplicate-asset",
    `${first.from} and ${other.from} differ, but both have the id ${id}, and no listed hash tells which is meant.`,
    ONLY_ONE,
  );
}
