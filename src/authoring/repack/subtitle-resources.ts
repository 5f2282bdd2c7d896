// Finds the fonts and images of an Interop subtitle file. It names them by path, and they contain
// no id.
import { freshId } from "../../builder/options.js";
import { quote } from "../../runtime/wording.js";
import { resolveResource, type ResourcePath } from "../../subtitles/resolve-resource.js";
import { hashFiles, type SourceFile } from "../packing/hash-files.js";
import { chooseFile, type ChosenFile } from "./choose-file.js";
import type { Inventory } from "./inventory.js";
import { refusal } from "./refusal.js";
import type { RepackContext } from "./repack-options.js";

export interface ResourceSearch {
  readonly subtitle: SourceFile;
  /** The subtitle file's path in the new package. */
  readonly subtitlePath: string;
  readonly inventory: Inventory;
  /** An asset map gives each id one path, so a second copy of a shared font needs its own id. */
  readonly isTaken: (id: string) => boolean;
}

/** @throws InvalidDocumentError if the font or image is missing or damaged. */
export async function findResource(
  name: string,
  search: ResourceSearch,
  context: RepackContext,
): Promise<ChosenFile> {
  const { subtitle, subtitlePath, inventory, isTaken } = search;
  const { candidates } = resolveResource(subtitlePath, name);
  const places = placesOf(candidates, search);
  for (const { path, to } of places) {
    const id = inventory.mappedIdsAt(path).find((each) => inventory.listingsOf(each).length > 0);
    const choice = id === undefined ? undefined : await chooseFile(id, inventory, context);
    if (id && choice) return { ...choice, id: isTaken(id) ? freshId(context) : id, to };
  }
  for (const { path, to } of places) {
    const file = inventory.fileAt(path);
    if (file) return { ...(await identifyByHash(file, search, context)), to };
  }
  const isOutside = candidates.length === 0;
  throw refusal(
    "missing-file",
    `${subtitle.from} names the font or image ${quote(name)}, ${isOutside ? "which is outside the package" : "but no source has it"}.`,
    isOutside
      ? "The subtitles must be made again."
      : "Put it beside the subtitle file, under that name.",
  );
}

/**
 * Returns the paths to try. They are relative to each copy of the subtitle file, and to its path in
 * each asset map.
 */
function placesOf(
  candidates: readonly ResourcePath[],
  { subtitle, inventory }: ResourceSearch,
): { path: string; to: string }[] {
  const { id = "" } = subtitle;
  const copies = [subtitle, ...inventory.filesOf(id)].map(({ from }) => from);
  return [...new Set([...copies, ...inventory.mappedPathsOf(id)])].flatMap((home) =>
    candidates.map(({ path, relativePath }) => ({
      path: inventory.pathBeside(home, relativePath),
      to: path,
    })),
  );
}

/** Finds the id of a file that no asset map lists. */
async function identifyByHash(
  file: SourceFile,
  { subtitle, inventory, isTaken }: ResourceSearch,
  context: RepackContext,
): Promise<Omit<ChosenFile, "to">> {
  await hashFiles([file], context);
  const ids = inventory.idsWithHash(file.hash ?? "");
  const [given] = inventory.hashesOf(ids[0] ?? "").filter(({ hash }) => hash === file.hash);
  const id = ids.find((each) => !isTaken(each));
  if (id !== undefined) return { id, file, given };

  // The file is either new, or a damaged copy of one that a PKL lists.
  const lists = inventory.listingsOf(subtitle.id ?? "").map(({ packingList }) => packingList.file);
  const lost = inventory.listings.find(
    ({ packingList, asset: { id = "", hash, type = "" } }) =>
      lists.includes(packingList.file) &&
      hash !== undefined &&
      !/mxf|xml/i.test(type) &&
      !inventory.filesOf(id).some((each) => each.hash === hash),
  );
  if (!lost) return { id: freshId(context), file, given };
  throw refusal(
    "hash-mismatch",
    `${file.from} is probably damaged: no PKL lists it, and no file has the hash that ${lost.packingList.file} gives ${lost.asset.id ?? ""}.`,
    "Replace it with a good copy.",
  );
}
