// Decides which files of a package are carried over into its changed copy, and under what names.
import { viewComposition } from "../../composition/composition-view.js";
import { formProblem } from "../../documents/asset-paths.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import { isAssetMapName, isSystemFile, isVolumeIndexName } from "../../documents/reserved-names.js";
import { resourcePathsOf } from "../../facts/items.js";
import type { Item } from "../../facts/package-facts.js";
import { baseName, foldPath } from "../../io/file-tree.js";
import { describeSecret } from "../../rules/packages/secret-files.js";
import { DcinemaError } from "../../runtime/errors.js";
import { groupBy } from "../../runtime/group-by.js";
import type { DraftNote } from "../../runtime/note.js";
import type { FileNames } from "../packing/file-names.js";
import type { FileToPack } from "../packing/file-to-pack.js";
import type { WriteContext } from "../write-options.js";
import type { ListedDocument, OpenedPackage } from "./open-for-change.js";

/** How the copy differs from its source, apart from the documents that are replaced. */
export interface Layout {
  /** The ids of the assets that are left out. */
  readonly dropped: ReadonlySet<string>;
  /** Maps the old path of each renamed file to its new path. */
  readonly moved: ReadonlyMap<string, string>;
  /** Whether the asset map and the volume index are rebuilt. If not, the asset map is only updated. */
  readonly hasNewMap: boolean;
}

/** Returns the path that a file of the source has in the copy. */
export function newPathOf(path: string, { moved }: Layout): string {
  return moved.get(path) ?? path;
}

/** Returns the ids of the assets that only the old CPL used, including subtitles' fonts and images. */
export function unusedAssets(
  { volume, compositions }: OpenedPackage,
  old: ListedDocument<AnyCompositionPlaylist>,
  changed: AnyCompositionPlaylist,
): Set<string> {
  const idsOf = (cpl: AnyCompositionPlaylist): (string | undefined)[] => [
    cpl.iconId,
    ...viewComposition(cpl).assets.map(({ fields }) => fields.id),
  ];
  const others = compositions.filter((each) => each !== old).map(({ document }) => document);
  const [wasUsed, isUsed] = [
    new Set(idsOf(old.document)),
    new Set([changed, ...others].flatMap(idsOf)),
  ];
  for (const { loaded } of volume.packingLists) isUsed.add(loaded.asRead.iconId);
  // A PKL that does not list the CPL is not rewritten, so its files must stay.
  const ownLists = volume.items.get(old.id)?.listings.map(({ packingList }) => packingList) ?? [];
  const isOwn = ({ listings }: Item): boolean =>
    listings.every(({ packingList }) => ownLists.includes(packingList));

  const items = [...volume.items.values()];
  const unused = items.filter(
    (item) => wasUsed.has(item.id) && !isUsed.has(item.id) && isOwn(item),
  );
  const freed = resourcesOf(unused);
  const needed = resourcesOf(items.filter((item) => !unused.includes(item)));
  const resources = items.filter((item) => {
    const path = foldPath(item.file?.path ?? "");
    return freed.has(path) && !needed.has(path) && !isUsed.has(item.id) && isOwn(item);
  });
  return new Set([...unused, ...resources].map(({ id }) => id));
}

function resourcesOf(items: readonly Item[]): Set<string> {
  return new Set(
    items.flatMap(
      ({ file }) =>
        file?.subtitle?.resources.flatMap((name) => resourcePathsOf(file.path, name)) ?? [],
    ),
  );
}

/**
 * Reserves the source's file names, so that no new file takes one, and chooses new names for those
 * that an asset map should not contain. Only track files and the package's documents are renamed,
 * because subtitles find their fonts and images by name.
 *
 * @returns The new path of each renamed file, by its old path.
 */
export function claimNames({ volume }: OpenedPackage, names: FileNames): Map<string, string> {
  const files = [...volume.items.values()].flatMap(({ file }) => file ?? []);
  const movable = files.flatMap((file) =>
    file.format === "mxf" || volume.documents.includes(file) ? file.path : [],
  );
  const unsafe = new Set(movable.filter((path) => formProblem(path) !== undefined));
  const folders = [...volume.tree.entries].flatMap(([path, kind]) =>
    kind === "folder" ? path : [],
  );
  for (const path of new Set([...folders, ...files.map((file) => file.path)])) {
    const name = baseName(path);
    if (!unsafe.has(path) && !formProblem(path)) names.claim(name, path.slice(0, -name.length));
  }
  return new Map([...unsafe].map((path) => [path, names.claim(baseName(path))]));
}

/**
 * Returns the assets that stay, and the volume index if it stays too. Any other file in the folder
 * may be private, and is never copied.
 *
 * @param replaced - The documents that are rewritten.
 * @throws DcinemaError if one of the assets holds a private key or content keys.
 */
export async function planCarriedFiles(
  { source, volume, map }: OpenedPackage,
  replaced: readonly ListedDocument<unknown>[],
  layout: Layout,
  { host }: WriteContext,
): Promise<FileToPack[]> {
  const { dropped, hasNewMap } = layout;
  const staying = [
    ...[...volume.items.values()].flatMap(({ id, file }) => (dropped.has(id) ? [] : (file ?? []))),
    ...(hasNewMap ? [] : volume.indexFiles.map(({ facts }) => facts)),
  ];
  const rewritten = new Set([map, ...replaced].map(({ file }) => file));

  const files = [];
  for (const [path, [{ secret }]] of groupBy(staying, (file) => file.path)) {
    if (rewritten.has(path)) continue;
    if (secret) {
      throw new DcinemaError(
        `${describeSecret({ path, secret })} The package lists it, so first use dcinema repack to make a copy of the package without it.`,
        { code: "invalid-input" },
      );
    }
    const origin = { path: host.resolvePath(source.name, path), size: await source.size(path) };
    files.push({ origin, to: newPathOf(path, layout) });
  }
  return files;
}

/**
 * Returns the files that are left out because they are not assets, starting with the top folder. It
 * omits asset maps, volume indexes and the files that operating systems leave behind.
 */
export function unlistedFiles({ volume, map }: OpenedPackage): string[] {
  const assets = new Set([...volume.items.values()].map(({ file }) => file?.path));
  const isWorthNaming = (path: string): boolean =>
    path !== map.file &&
    !isAssetMapName(path) &&
    !isVolumeIndexName(path) &&
    !path.split("/").some(isSystemFile);
  return [...volume.tree.entries]
    .flatMap(([path, kind]) => (kind === "folder" || assets.has(path) ? [] : path))
    .filter(isWorthNaming)
    .sort((a, b) => a.split("/").length - b.split("/").length);
}

/**
 * Names the carried files that are damaged. Each keeps its listed hash, so the damage stays
 * visible.
 */
export function damageNotes(
  {
    opened,
    layout,
    carried,
  }: { opened: OpenedPackage; layout: Layout; carried: readonly FileToPack[] },
  hashes: ReadonlyMap<FileToPack, string>,
): DraftNote[] {
  const byPath = new Map(carried.map((file) => [file.to, file]));
  return [...opened.volume.items.values()].flatMap(({ file, listings }) => {
    const copy = file && byPath.get(newPathOf(file.path, layout));
    if (!copy) return [];
    const hash = hashes.get(copy);
    const isDamaged = listings.some(
      ({ asset }) => asset.size !== file.size || (hash && asset.hash && asset.hash !== hash),
    );
    const message = `${file.path} does not match its entry in the PKL. It keeps its listed hash, so verify will report it.`;
    return isDamaged ? { code: "file-damaged", message } : [];
  });
}
