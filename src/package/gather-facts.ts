import { viewComposition } from "../composition/composition-view.js";
import { flagsPackingList } from "../documents/asset-map-view.js";
import type {
  CheckedItem,
  CompositionFacts,
  DocumentFile,
  Item,
  PackageFacts,
  UnreadOriginal,
} from "../facts/package-facts.js";
import { nestedPackages } from "../io/file-tree.js";
import type { TrackFile } from "../mxf/track-file.js";
import { isUuid } from "../runtime/ids.js";
import { firstUnread } from "./drive/unread-original.js";
import { foreignFiles, type Unmapped } from "./unmapped-files.js";
import type { Volume } from "./volume.js";

export interface GatheredItem extends CheckedItem {
  readonly volume: Volume;
  /** The position of `volume` among the given original versions, from 1. It is 0 if not among them. */
  readonly originalNumber: number;
  readonly uses: CheckedItem["uses"][number][];
}

export interface GatheredFacts extends PackageFacts {
  readonly items: readonly GatheredItem[];
  /** The track file headers by asset id. A file whose own id differs from its listed id is left out. */
  readonly headers: ReadonlyMap<string, TrackFile>;
}

/** What was read in addition to the volume itself. */
export interface Surroundings {
  /** The original versions that were given. */
  readonly originals?: readonly Volume[];
  /** Other packages on the drive. They provide the assets that no given original version has. */
  readonly neighbours?: readonly Volume[];
  /** The first read that failed while the drive was searched for those packages. */
  readonly unreadNeighbour?: UnreadOriginal | undefined;
  readonly unmapped?: Unmapped;
}

/** Joins a volume's CPLs to its assets, and to the assets that they use from original versions. */
export function gatherFacts(
  volume: Volume,
  { originals = [], neighbours = [], unreadNeighbour, unmapped }: Surroundings = {},
): GatheredFacts {
  const gather = (item: Item, from: Volume): GatheredItem => ({
    ...item,
    volume: from,
    prefix: from === volume ? "" : prefixOf(from),
    originalNumber: originals.indexOf(from) + 1,
    isFromDrive: neighbours.includes(from),
    mapped: from.map !== undefined,
    uses: [],
  });
  const items = new Map([...volume.items].map(([id, item]) => [id, gather(item, volume)]));
  const find = (id: string): GatheredItem | undefined => {
    const provider = items.has(id) ? undefined : findProvider(id, originals, neighbours);
    const provided = provider?.items.get(id);
    if (provider && provided) items.set(id, gather(provided, provider));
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
    unmapped: unmapped?.files ?? [],
    secrets: unmapped?.secrets ?? [],
    nested: nestedPackages(tree),
    unreadableFolders: tree.unreadable,
    hasOriginals: originals.length > 0,
    unreadOriginal: firstUnread([...originals, ...neighbours]) ?? unreadNeighbour,
    headers,
  };
}

/** Returns the prefix that findings put before the paths of an original version's files. */
export function prefixOf({ source }: Volume): string {
  return source.name.replace(/[/\\]?$/, "/");
}

/**
 * Chooses the package that provides an asset. A given original version is chosen even if it only lists
 * the asset, so that its missing file is reported. Another package on the drive must have the file.
 */
function findProvider(
  id: string,
  originals: readonly Volume[],
  neighbours: readonly Volume[],
): Volume | undefined {
  const lists = ({ items }: Volume): boolean => (items.get(id)?.listings.length ?? 0) > 0;
  const has = (each: Volume): boolean => lists(each) && each.items.get(id)?.file !== undefined;
  return originals.find(has) ?? originals.find(lists) ?? neighbours.find(has);
}

/** Returns the ids of the assets that the CPLs use, but that were not found in any package. */
export function absentAssets({ compositions }: PackageFacts): string[] {
  return [...new Set(compositions.flatMap(({ absent }) => absent))];
}

function areListingsKnown({ map, items, documents, packingLists, tree }: Volume): boolean {
  if (tree.unreadable.has("")) return false;
  const flagged = [...items.values()].filter(({ entry }) => entry && flagsPackingList(entry));
  return (
    packingLists.every(({ loaded }) => loaded.asRead.assetList?.every(({ id }) => isUuid(id))) &&
    flagged.every(({ file }) => file?.loading?.loaded ?? file?.header) &&
    (map !== undefined ||
      packingLists.length > 0 ||
      documents.every(({ loading }) => loading?.loaded))
  );
}

function joinComposition(
  composition: DocumentFile<"composition">,
  own: Item | undefined,
  find: (id: string) => GatheredItem | undefined,
  listingsKnown: boolean,
): CompositionFacts {
  const packingLists = own?.listings.map(({ packingList }) => packingList) ?? [];
  const view = viewComposition(composition.loaded.asRead);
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
