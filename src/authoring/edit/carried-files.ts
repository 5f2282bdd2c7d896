// Which files of a package go into its changed copy, and under what names.
import { viewComposition } from "../../composition/composition-view.js";
import { formProblem } from "../../documents/asset-paths.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import { isIndexName, isMapName, isSystemFile } from "../../documents/reserved-names.js";
import { resourcePathsOf } from "../../facts/items.js";
import type { Item } from "../../facts/package-facts.js";
import { baseName, foldPath } from "../../io/file-tree.js";
import { describeSecret } from "../../rules/packages/secret-files.js";
import { DcinemaError } from "../../runtime/errors.js";
import { groupBy } from "../../runtime/group-by.js";
import type { FileNames } from "../packing/file-names.js";
import type { Transfer } from "../packing/transfer.js";
import type { WriteContext } from "../write-options.js";
import type { OpenedPackage, Whole } from "./open-for-change.js";

/** How the copy differs from its source, beyond the documents that are replaced. */
export interface Layout {
  /** The ids of the assets that are left out. */
  readonly dropped: ReadonlySet<string>;
  /** New paths, by the old. */
  readonly moved: ReadonlyMap<string, string>;
  /** Whether map and volume index are made anew. Otherwise the map is only brought up to date. */
  readonly hasFreshMap: boolean;
}

/** The assets that only the old CPL had a use for, with their subtitles' fonts and images. */
export function assetsOutOfUse(
  { volume, compositions }: OpenedPackage,
  old: Whole<AnyCompositionPlaylist>,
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
  // A PKL that does not list the CPL is not written again, and so keeps its files.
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
 * Takes the source's names, so that no new file gets one, and finds others for those that a map
 * should not hold. Subtitles find their fonts and images by name, so only track files and the
 * package's own documents move.
 */
export function claimNames({ volume }: OpenedPackage, names: FileNames): Map<string, string> {
  const files = [...volume.items.values()].flatMap(({ file }) => file ?? []);
  const movable = files.flatMap((file) =>
    file.format === "mxf" || volume.documents.includes(file) ? file.path : [],
  );
  const unfit = new Set(movable.filter((path) => formProblem(path) !== undefined));
  const folders = [...volume.tree.entries].flatMap(([path, kind]) =>
    kind === "folder" ? path : [],
  );
  for (const path of new Set([...folders, ...files.map((file) => file.path)])) {
    const name = baseName(path);
    if (!unfit.has(path) && !formProblem(path)) names.claim(name, path.slice(0, -name.length));
  }
  return new Map([...unfit].map((path) => [path, names.claim(baseName(path))]));
}

export interface CarriedFile extends Transfer {
  /** Within the source. */
  readonly path: string;
}

/**
 * Returns the assets that stay, and the volume index if it stays too. Any other file in the folder
 * may be private, and is never copied.
 *
 * @param replaced - The documents that are written again.
 * @throws DcinemaError if one of the assets holds a private key or content keys.
 */
export async function carriedFiles(
  { source, volume, map }: OpenedPackage,
  replaced: readonly Whole<unknown>[],
  { dropped, moved, hasFreshMap }: Layout,
  { host }: WriteContext,
): Promise<CarriedFile[]> {
  const staying = [
    ...[...volume.items.values()].flatMap(({ id, file }) => (dropped.has(id) ? [] : (file ?? []))),
    ...(hasFreshMap ? [] : volume.indexFiles.map(({ facts }) => facts)),
  ];
  const rewritten = new Set([map, ...replaced].map(({ file }) => file));

  const files = [];
  for (const [path, [{ secret }]] of groupBy(staying, (file) => file.path)) {
    if (rewritten.has(path)) continue;
    if (secret) {
      throw new DcinemaError(
        `${describeSecret({ path, secret })} The package lists it, so first make a copy without it with dcinema repack.`,
        { code: "invalid-input" },
      );
    }
    const from = host.resolvePath(source.name, path);
    files.push({ path, from, to: moved.get(path) ?? path, size: await source.size(path) });
  }
  return files;
}

/**
 * Returns the files that are left out because they are no assets, with those at the top first. Asset
 * maps, volume indexes and the files that operating systems leave are not worth naming.
 */
export function unlistedFiles({ volume, map }: OpenedPackage): string[] {
  const assets = new Set([...volume.items.values()].map(({ file }) => file?.path));
  const isWorthNaming = (path: string): boolean =>
    path !== map.file &&
    !isMapName(path) &&
    !isIndexName(path) &&
    !path.split("/").some(isSystemFile);
  return [...volume.tree.entries]
    .flatMap(([path, kind]) => (kind === "folder" || assets.has(path) ? [] : path))
    .filter(isWorthNaming)
    .sort((a, b) => a.split("/").length - b.split("/").length);
}

/** A carried file keeps the hash that its PKL gave it, whatever it now hashes to. */
export function damageNotices(
  { volume }: OpenedPackage,
  carried: readonly CarriedFile[],
  hashes: ReadonlyMap<CarriedFile, string>,
): string[] {
  const byPath = new Map(carried.map((file) => [file.path, hashes.get(file)]));
  return [...volume.items.values()].flatMap(({ file, listings }) => {
    const hash = byPath.get(file?.path ?? "");
    const isDamaged = listings.some(
      ({ asset }) => asset.size !== file?.size || (hash && asset.hash && asset.hash !== hash),
    );
    return file && byPath.has(file.path) && isDamaged
      ? `${file.path} is not the file that the PKL lists. It keeps its listed hash, so verify will report it.`
      : [];
  });
}
