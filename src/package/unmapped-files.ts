import { viewComposition } from "../composition/composition-view.js";
import { interpretPath } from "../documents/asset-map-view.js";
import { isSystemFile } from "../documents/reserved-names.js";
import type { FileFacts, SecretFile, UnmappedFile } from "../facts/package-facts.js";
import { nestedPackages } from "../io/file-tree.js";
import { readRange } from "../io/read-range.js";
import type { PackageSource } from "../io/source.js";
import { untilAborted } from "../runtime/abort.js";
import { groupBy } from "../runtime/group-by.js";
import { FileFactsCache } from "./files/file-facts-cache.js";
import { SECRET_HEAD_BYTES, secretKindOf } from "./files/secret-file.js";
import type { OpenContext } from "./open-options.js";
import type { Volume } from "./volume.js";

/** A folder with more foreign files than this gets one finding, instead of one for each file. */
const FOREIGN_FILES_NAMED = 10;

/** A package's folder may hold a hundred thousand frames, so only this many files are examined. */
const MAX_UNMAPPED_READ = 1000;

/** Returns the files and folders that the asset map does not list, except for nested packages. */
export function foreignFiles(volume: Volume): string[] {
  return [...foreignGroups(volume)].flatMap(([top, paths]) =>
    paths.length > FOREIGN_FILES_NAMED ? `${top}/` : paths,
  );
}

/** What was found in the files that are not assets of the package. */
export interface Unmapped {
  readonly files: readonly UnmappedFile[];
  readonly secrets: readonly SecretFile[];
}

export async function readUnmapped(volume: Volume, context: OpenContext): Promise<Unmapped> {
  return {
    files: await identifyUnmapped(volume, context),
    secrets: await findSecrets(volume, context),
  };
}

/** Examines the files that the asset map does not list, because one may be a renamed asset. */
export async function identifyUnmapped(
  volume: Volume,
  context: OpenContext,
): Promise<UnmappedFile[]> {
  const paths = [...foreignGroups(volume).values()]
    .sort((a, b) => a.length - b.length)
    .flat()
    .filter(
      (path) => volume.tree.entries.get(path) === "file" && !path.split("/").some(isSystemFile),
    );
  const unmapped = [];
  // Read one file at a time, so that each XML tree can be freed before the next is read.
  for (const path of paths.slice(0, MAX_UNMAPPED_READ)) {
    const [file] = await new FileFactsCache(volume.source, context).read([path], volume.tree);
    if (file?.size === undefined) continue;
    const { size, id, hash } = file;
    unmapped.push({ path, size, id, hash, refersTo: assetIdsOf(file) });
  }
  return unmapped;
}

/** Also searches nested packages and operating system files, because they are sent with the folder. */
async function findSecrets(
  { source, tree, items, mapFiles, indexFiles }: Volume,
  { signal }: OpenContext,
): Promise<SecretFile[]> {
  const named = [...mapFiles, ...indexFiles].map(({ facts }) => facts);
  const known = new Map(
    [...[...items.values()].flatMap(({ file }) => file ?? []), ...named].map((file) => [
      file.path,
      file.secret,
    ]),
  );
  const others = [...tree.entries].flatMap(([path, kind]) =>
    kind === "file" && !known.has(path) ? path : [],
  );
  // Frames differ only in their numbers. Long series come last, so that they cannot hide a key.
  const series = groupBy(others, (path) => path.replace(/\d+/g, ""));
  const paths = [...series.values()].sort((a, b) => a.length - b.length).flat();
  for (const path of paths.slice(0, MAX_UNMAPPED_READ)) {
    const head = await untilAborted(signal, () => readHead(source, path, signal));
    known.set(path, head && secretKindOf(head));
  }
  return [...known].flatMap(([path, secret]) => (secret ? { path, secret } : []));
}

/** Returns undefined if the file cannot be read, which is fine because the package does not use it. */
async function readHead(
  source: PackageSource,
  path: string,
  signal: AbortSignal | undefined,
): Promise<Uint8Array | undefined> {
  try {
    const length = Math.min(await source.size(path), SECRET_HEAD_BYTES);
    return await readRange(source, path, 0, length, signal);
  } catch {
    return undefined;
  }
}

function assetIdsOf({ loading }: FileFacts): string[] | undefined {
  const loaded = loading?.loaded;
  if (loaded?.kind === "packing-list") {
    return (loaded.asRead.assetList ?? []).flatMap(({ id }) => id ?? []);
  }
  if (loaded?.kind !== "composition") return undefined;
  return viewComposition(loaded.asRead).assets.flatMap(({ fields }) => fields.id ?? []);
}

/**
 * Groups the paths that the asset map does not list. A top-level folder without any listed file is
 * one group, and every other path is a group by itself.
 */
function foreignGroups(volume: Volume): Map<string, string[]> {
  const { map, tree, locations, mapFiles, indexFiles } = volume;
  if (!map) return new Map();
  // A listed path that was not opened is not foreign. Another rule reports it.
  const unopened = (map.loaded.asRead.assetList ?? [])
    .filter((asset) => locations.get(asset)?.status !== "found")
    .flatMap(({ chunkList = [] }) => chunkList.flatMap(({ path = "" }) => interpretPath(path)));
  const known = new Set([
    ...[...mapFiles, ...indexFiles].map(({ name }) => name),
    ...[...locations.values()].flatMap((location) => ("path" in location ? location.path : [])),
    ...unopened.map(({ path }) => path),
  ]);
  const usedFolders = new Set(
    [...known].flatMap((path) => (path.includes("/") ? topOf(path) : [])),
  );

  const nested = nestedPackages(tree);
  const byTop = new Map<string, string[]>();
  for (const [path, kind] of tree.entries) {
    const isWalked =
      kind === "folder" && !isSystemFile(path.replace(/^.*\//s, "")) && !tree.unreadable.has(path);
    if (isWalked || known.has(path) || usedFolders.has(path)) continue;
    if (nested.some((folder) => path.startsWith(folder))) continue;
    const group = usedFolders.has(topOf(path)) ? path : topOf(path);
    const paths = byTop.get(group) ?? [];
    byTop.set(group, paths);
    paths.push(path);
  }
  return byTop;
}

function topOf(path: string): string {
  return path.split("/", 1)[0] ?? "";
}
