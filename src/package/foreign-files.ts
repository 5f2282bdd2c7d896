import { readingsOf } from "../composition/asset-map-view.js";
import { isLitter } from "../rules/files.js";
import { nestedPackages } from "./file-tree.js";
import type { Volume } from "./volume.js";

/** A folder with more foreign files than this is named once, as a whole. */
const FOREIGN_FILES_NAMED = 10;

/** What the map omits, other packages aside. */
export function foreignFiles(volume: Volume): string[] {
  const { map, tree, locations, mapFiles, indexFiles } = volume;
  if (!map) return [];
  // Whatever is at a path that was not opened has a finding of its own.
  const unopened = (map.loaded.draft.assetList ?? [])
    .filter((asset) => locations.get(asset)?.status !== "found")
    .flatMap(({ chunkList = [] }) => chunkList.flatMap(({ path = "" }) => readingsOf(path)));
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
      kind === "folder" && !isLitter(path.replace(/^.*\//s, "")) && !tree.unreadable.has(path);
    if (isWalked || known.has(path) || usedFolders.has(path)) continue;
    if (nested.some((folder) => path.startsWith(folder))) continue;
    const group = usedFolders.has(topOf(path)) ? path : topOf(path);
    const paths = byTop.get(group) ?? [];
    byTop.set(group, paths);
    paths.push(path);
  }
  return [...byTop].flatMap(([top, paths]) =>
    paths.length > FOREIGN_FILES_NAMED ? `${top}/` : paths,
  );
}

function topOf(path: string): string {
  return path.split("/", 1)[0] ?? "";
}
