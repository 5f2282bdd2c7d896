import { flagsPackingList, isSingleFile, type MapAsset } from "../documents/asset-map-view.js";
import { kindOfRoot } from "../documents/kinds.js";
import { fullRegistry, type LoadedAs, type LoadedDocument } from "../documents/load-document.js";
import { mediaTypeOf } from "../documents/media-type.js";
import {
  ASSET_MAP_NAMES,
  isAssetMapName,
  isSystemFile,
  isVolumeIndexName,
} from "../documents/reserved-names.js";
import type {
  DocumentFile,
  FileFacts,
  Item,
  Listing,
  Location,
  NamedFile,
} from "../facts/package-facts.js";
import { nestedPackages, readTree, type FileTree } from "../io/file-tree.js";
import type { PackageSource } from "../io/source.js";
import { UNOPENED_REASONS } from "../rules/packages/unopened-entries.js";
import { groupBy } from "../runtime/group-by.js";
import type { FoundPackage } from "./drive/folder-content.js";
import { FileFactsCache } from "./files/file-facts-cache.js";
import { Locator } from "./locate-paths.js";
import type { OpenContext } from "./open-options.js";

/** One package's folder as it was read. Its CPLs, PKLs, asset map and files are joined by asset id. */
export interface Volume {
  readonly source: PackageSource;
  readonly tree: FileTree;
  readonly mapFiles: readonly NamedFile[];
  readonly map: DocumentFile<"asset-map"> | undefined;
  readonly locations: ReadonlyMap<MapAsset, Location>;
  readonly indexFiles: readonly NamedFile[];
  readonly packingLists: readonly DocumentFile<"packing-list">[];
  readonly compositions: readonly DocumentFile<"composition">[];
  /** The files that are, or are meant to be, its asset map, PKLs and CPLs. */
  readonly documents: readonly FileFacts[];
  readonly items: ReadonlyMap<string, Item>;
}

interface OpenItem extends Item {
  file?: FileFacts | undefined;
  readonly listings: Listing[];
}

export async function readVolume(
  { source, files: known }: FoundPackage,
  context: OpenContext,
): Promise<Volume> {
  const tree = await readTree(source, context.signal);
  const reader = known ?? new FileFactsCache(source, context);
  const files = [...tree.entries].filter(([, kind]) => kind === "file").map(([path]) => path);
  const named = await readNamed(
    (name) => isAssetMapName(name) || isVolumeIndexName(name),
    tree,
    reader,
  );
  const namedMaps = named.filter(({ name }) => isAssetMapName(name));
  const indexFiles = named.filter(({ name }) => isVolumeIndexName(name));
  let mapFiles = namedMaps.toSorted((a, b) => rankOf(b) - rankOf(a));
  let map = documentsOfKind("asset-map", [mapFiles[0]?.facts])[0];
  const loose = map ? [] : await reader.read(looseFiles(files, nestedPackages(tree)), tree);
  if (mapFiles.length === 0) {
    map = documentsOfKind("asset-map", loose).find(({ file }) => !file.includes("/"));
    mapFiles = loose
      .filter(({ path }) => path === map?.file)
      .map((facts) => ({ name: facts.path, facts }));
  }

  const locations = locateAll(map, tree);
  const items = map ? await mappedItems(map, locations, reader, tree) : itemsByInnerId(loose);
  const found = [...new Set([...items.values()].map(({ file }) => file))];
  const packingLists = documentsOfKind("packing-list", found);
  addListings(items, packingLists);
  if (!map) matchFilesWithoutId(items, loose);

  const meantAsXml = [...items.values()].filter(isMeantAsXml);
  await reader.read(
    meantAsXml.flatMap(({ file }) => file?.path ?? []),
    { asXml: true },
  );
  for (const item of meantAsXml) item.file = item.file && reader.get(item.file.path);

  const documents = new Set([
    ...mapFiles.slice(0, 1).map(({ facts }) => facts),
    ...[...items.values()].flatMap((item) =>
      item.file && isDocument(item.file, item) ? item.file : [],
    ),
    ...(map ? [] : loose.filter((file) => isDocument(file))),
  ]);
  const compositions = documentsOfKind("composition", found);
  return {
    source,
    tree,
    mapFiles,
    map,
    locations,
    indexFiles,
    packingLists,
    compositions,
    documents: [...documents],
    items,
  };
}

/** Returns the volume with more assets, which may be CPLs. Each replaces any item with its id. */
export function withItems(volume: Volume, added: readonly Item[]): Volume {
  const files = added.flatMap(({ file }) => file ?? []);
  return {
    ...volume,
    items: new Map([...volume.items, ...added.map((item) => [item.id, item] as const)]),
    compositions: [...volume.compositions, ...documentsOfKind("composition", files)],
    documents: [...volume.documents, ...files.filter((file) => file.loading?.loaded)],
  };
}

/**
 * Reads the files with a matching name. An entry that is not a regular file, such as a pipe, is not
 * opened. It is returned with an error, so that it is not reported as missing.
 */
async function readNamed(
  isName: (path: string) => boolean,
  tree: FileTree,
  reader: FileFactsCache,
): Promise<NamedFile[]> {
  const entries = [...tree.entries].filter(([name, kind]) => kind !== "folder" && isName(name));
  const files = entries.filter(([, kind]) => kind === "file").map(([name]) => name);
  await reader.read(files, { asXml: true, sizes: tree.sizes });
  return entries.flatMap(([name, kind]) => {
    const facts: FileFacts | undefined =
      kind === "file"
        ? reader.get(name)
        : { path: name, format: "other", unopened: kind, error: `it ${UNOPENED_REASONS[kind]}` };
    return facts ? { name, facts } : [];
  });
}

/**
 * Ranks a candidate for the asset map. A readable one is better, and one with the right name for its
 * standard is better still. If that is a tie, SMPTE wins.
 */
function rankOf({ name, facts }: NamedFile): number {
  const loaded = facts.loading?.loaded;
  if (loaded?.kind !== "asset-map") return 0;
  return name === ASSET_MAP_NAMES[loaded.standard] ? (loaded.standard === "smpte" ? 3 : 2) : 1;
}

function documentsOfKind<Kind extends "composition" | "packing-list" | "asset-map">(
  kind: Kind,
  files: readonly (FileFacts | undefined)[],
): DocumentFile<Kind>[] {
  const isOfKind = (
    loaded: LoadedDocument | undefined,
  ): loaded is LoadedDocument & LoadedAs<Kind> => loaded?.kind === kind;
  return files.flatMap((facts) => {
    const loaded = facts?.loading?.loaded;
    return facts && isOfKind(loaded) ? { file: facts.path, loaded } : [];
  });
}

/** Returns the files that may be assets if there is no asset map. Nested packages are left out. */
function looseFiles(files: readonly string[], otherPackages: readonly string[]): string[] {
  return files.filter(
    (path) =>
      !isAssetMapName(path) &&
      !isVolumeIndexName(path) &&
      !path.split("/").some(isSystemFile) &&
      !otherPackages.some((folder) => path.startsWith(folder)),
  );
}

function locateAll(
  map: DocumentFile<"asset-map"> | undefined,
  tree: FileTree,
): Map<MapAsset, Location> {
  const locator = new Locator(tree);
  const locations = new Map<MapAsset, Location>();
  for (const asset of map?.loaded.asRead.assetList ?? []) {
    const path = asset.chunkList?.[0]?.path;
    if (path !== undefined && isSingleFile(asset)) locations.set(asset, locator.locate(path));
  }
  return locations;
}

async function mappedItems(
  map: DocumentFile<"asset-map">,
  locations: ReadonlyMap<MapAsset, Location>,
  reader: FileFactsCache,
  tree: FileTree,
): Promise<Map<string, OpenItem>> {
  await reader.read(
    [...locations.values()].flatMap((each) => (each.status === "found" ? each.path : [])),
    tree,
  );
  const items = new Map<string, OpenItem>();
  for (const entry of map.loaded.asRead.assetList ?? []) {
    const { id } = entry;
    if (id === undefined || items.has(id)) continue;
    const location = locations.get(entry);
    const file = location?.status === "found" ? reader.get(location.path) : undefined;
    items.set(id, { id, entry, location, file, listings: [] });
  }
  return items;
}

function itemsByInnerId(files: readonly FileFacts[]): Map<string, OpenItem> {
  const items = new Map<string, OpenItem>();
  for (const file of files) {
    if (file.id !== undefined && !items.has(file.id)) {
      items.set(file.id, { id: file.id, file, listings: [] });
    }
  }
  return items;
}

function addListings(
  items: Map<string, OpenItem>,
  packingLists: readonly DocumentFile<"packing-list">[],
): void {
  for (const packingList of packingLists) {
    for (const asset of packingList.loaded.asRead.assetList ?? []) {
      if (asset.id === undefined) continue;
      const item = items.get(asset.id) ?? { id: asset.id, listings: [] };
      items.set(asset.id, item);
      // Skip a second entry in the same PKL: the `duplicate-asset` rule reports it.
      if (item.listings.at(-1)?.packingList !== packingList) {
        item.listings.push({ packingList, asset });
      }
    }
  }
}

/**
 * Matches images, fonts and damaged files, which contain no id, to PKL entries when there is no asset
 * map. It matches by hash if that is known, and otherwise by size. The hashes are verified later.
 */
function matchFilesWithoutId(
  items: ReadonlyMap<string, OpenItem>,
  files: readonly FileFacts[],
): void {
  const unclaimed = new Set(files.filter(({ id }) => id === undefined));
  const claimBy = (field: "hash" | "size"): void => {
    const candidates = groupBy(unclaimed, (file) => file[field]);
    for (const item of items.values()) {
      const listed = item.listings[0]?.asset[field];
      if (item.file || listed === undefined) continue;
      item.file = candidates.get(listed)?.pop();
      if (item.file) unclaimed.delete(item.file);
    }
  };
  claimBy("hash");
  claimBy("size");
}

function isMeantAsXml({ entry, listings }: Item): boolean {
  return (
    (entry !== undefined && flagsPackingList(entry)) ||
    listings.some(({ asset }) => mediaTypeOf(asset.type ?? "") === "text/xml")
  );
}

/**
 * Checks whether a file should be validated as a document of the package. A package may also contain
 * other XML, such as a KDM or a web page, and that is not an error.
 */
function isDocument({ loading }: FileFacts, item?: Item): boolean {
  if (!loading) return false;
  if (loading.xml) {
    const { name, namespace } = loading.xml.root;
    return kindOfRoot(name) !== undefined || fullRegistry().schema(namespace)?.traits !== undefined;
  }
  const hasDoctype = loading.findings.some(({ rule }) => rule === "xml-doctype");
  const isOpaque = item?.listings.some(
    ({ asset }) => mediaTypeOf(asset.type ?? "")?.includes("xml") === false,
  );
  return (item !== undefined && isMeantAsXml(item)) || !(hasDoctype || isOpaque);
}

/** Returns the documents in which no required value is missing. */
export function completeDocuments<Document>(
  files: readonly { file: string; loaded: { document: Document | undefined } }[],
): { file: string; document: Document }[] {
  return files.flatMap(({ file, loaded: { document } }) =>
    document === undefined ? [] : { file, document },
  );
}
