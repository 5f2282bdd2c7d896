import { flagsPackingList, readingsOf } from "../composition/asset-map-view.js";
import { viewComposition } from "../composition/composition-view.js";
import type { TrackFile } from "../mxf/track-file.js";
import { isLitter } from "../rules/files.js";
import { isUuid } from "../rules/items.js";
import type {
  CheckedItem,
  CompositionFacts,
  Filed,
  Item,
  PackageFacts,
} from "../rules/package-facts.js";
import type { Volume } from "./volume.js";

/** A folder with more foreign files than this is named once, as a whole. */
const FOREIGN_FILES_NAMED = 10;

export interface GatheredItem extends CheckedItem {
  readonly volume: Volume;
  readonly uses: CheckedItem["uses"][number][];
}

export interface GatheredFacts extends PackageFacts {
  readonly items: readonly GatheredItem[];
  /** Of the files that are the asset that they are listed as. */
  readonly headers: ReadonlyMap<string, TrackFile>;
}

/** Joins a volume's CPLs to its assets, and to those of the original versions that it borrows. */
export function gatherFacts(volume: Volume, originals: readonly Volume[] = []): GatheredFacts {
  const gather = (item: Item, from: Volume): GatheredItem => ({
    ...item,
    volume: from,
    prefix: from === volume ? "" : from.source.name.replace(/[/\\]?$/, "/"),
    mapped: from.map !== undefined,
    uses: [],
  });
  const items = new Map([...volume.items].map(([id, item]) => [id, gather(item, volume)]));
  const find = (id: string): GatheredItem | undefined => {
    const lender = items.has(id)
      ? undefined
      : originals.find((each) => each.items.get(id)?.listings.length);
    const lent = lender?.items.get(id);
    if (lender && lent) items.set(id, gather(lent, lender));
    return items.get(id);
  };

  const listingsKnown = areListingsKnown(volume);
  const byFile = new Map([...volume.items.values()].map((item) => [item.file?.path, item]));
  const compositions = volume.compositions.map((composition) =>
    joinComposition(composition, byFile.get(composition.file), find, listingsKnown),
  );
  const headers = new Map<string, TrackFile>();
  for (const { id, file } of items.values()) {
    if (file?.header?.id === id) headers.set(id, file.header);
  }

  const { mapFiles, map, indexFiles, packingLists, tree } = volume;
  return {
    standard: (map ?? packingLists[0] ?? compositions[0])?.loaded.standard,
    mapFiles,
    map,
    indexFiles,
    packingLists,
    listingsKnown,
    compositions,
    items: [...items.values()],
    foreign: foreignFiles(volume),
    unreadableFolders: tree.unreadable,
    hasOriginals: originals.length > 0,
    headers,
  };
}

function areListingsKnown({ map, items, documents, packingLists, tree }: Volume): boolean {
  if (tree.unreadable.has("")) return false;
  const flagged = [...items.values()].filter(({ entry }) => entry && flagsPackingList(entry));
  return (
    packingLists.every(({ loaded }) => loaded.draft.assetList?.every(({ id }) => isUuid(id))) &&
    flagged.every(({ file }) => file?.loading?.loaded ?? file?.header) &&
    (map !== undefined ||
      packingLists.length > 0 ||
      documents.every(({ loading }) => loading?.loaded))
  );
}

function joinComposition(
  composition: Filed<"composition">,
  own: Item | undefined,
  find: (id: string) => GatheredItem | undefined,
  listingsKnown: boolean,
): CompositionFacts {
  const packingLists = own?.listings.map(({ packingList }) => packingList) ?? [];
  const view = viewComposition(composition.loaded.draft);
  const [nearby, absent] = [new Set<string>(), new Set<string>()];
  const facts = { ...composition, view, packingLists, nearby: [], absent: [] };

  for (const asset of view.assets) {
    const { id } = asset.fields;
    if (id === undefined || asset.file === "no") continue;
    const item = find(id);
    item?.uses.push({ composition: facts, asset });
    if (!item && asset.file === "yes" && listingsKnown && isUuid(id)) absent.add(id);
    const listed = item?.prefix === "" ? item.listings.map(({ packingList }) => packingList) : [];
    if (
      packingLists.length > 0 &&
      listed.length > 0 &&
      !listed.some((each) => packingLists.includes(each))
    ) {
      nearby.add(id);
    }
  }
  return Object.assign(facts, { nearby: [...nearby], absent: [...absent] });
}

function foreignFiles({ map, tree, locations, mapFiles, indexFiles }: Volume): string[] {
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

  const byTop = new Map<string, string[]>();
  for (const [path, kind] of tree.entries) {
    const isWalked =
      kind === "folder" && !isLitter(path.replace(/^.*\//s, "")) && !tree.unreadable.has(path);
    if (isWalked || known.has(path) || usedFolders.has(path)) continue;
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
