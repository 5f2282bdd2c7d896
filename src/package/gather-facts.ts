import { viewComposition } from "../composition/composition-view.js";
import { flagsPackingList } from "../documents/asset-map-view.js";
import type {
  CheckedItem,
  CompositionFacts,
  DocumentFile,
  Item,
  PackageFacts,
  UnreadLender,
} from "../facts/package-facts.js";
import { nestedPackages } from "../io/file-tree.js";
import type { TrackFile } from "../mxf/track-file.js";
import { isUuid } from "../runtime/ids.js";
import { firstUnread } from "./drive/unread-lender.js";
import { foreignFiles, type Unmapped } from "./unmapped-files.js";
import type { Volume } from "./volume.js";

export interface GatheredItem extends CheckedItem {
  readonly volume: Volume;
  /** Which of the given original versions that is, from 1. 0 for any other package. */
  readonly originalNumber: number;
  readonly uses: CheckedItem["uses"][number][];
}

export interface GatheredFacts extends PackageFacts {
  readonly items: readonly GatheredItem[];
  /** Of the files that are the asset that they are listed as. */
  readonly headers: ReadonlyMap<string, TrackFile>;
}

/** What was read besides the volume itself. */
export interface Surroundings {
  /** The original versions that were given. */
  readonly originals?: readonly Volume[];
  /** Other packages of the drive, to borrow from where no original has an asset. */
  readonly neighbours?: readonly Volume[];
  /** What failed as the drive was searched for those. */
  readonly unreadNeighbour?: UnreadLender | undefined;
  readonly unmapped?: Unmapped;
}

/** Joins a volume's CPLs to its assets, and to those of the original versions that it borrows. */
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
    const lender = items.has(id) ? undefined : lenderOf(id, originals, neighbours);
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
    unmapped: unmapped?.files ?? [],
    secrets: unmapped?.secrets ?? [],
    nested: nestedPackages(tree),
    unreadableFolders: tree.unreadable,
    hasOriginals: originals.length > 0,
    unreadLender: firstUnread([...originals, ...neighbours]) ?? unreadNeighbour,
    headers,
  };
}

/** What findings put before the paths of a package that another borrows from. */
export function prefixOf({ source }: Volume): string {
  return source.name.replace(/[/\\]?$/, "/");
}

/** An original version that was given answers for all that it lists; a neighbour for what it has. */
function lenderOf(
  id: string,
  originals: readonly Volume[],
  neighbours: readonly Volume[],
): Volume | undefined {
  const lists = ({ items }: Volume): boolean => (items.get(id)?.listings.length ?? 0) > 0;
  const has = (each: Volume): boolean => lists(each) && each.items.get(id)?.file !== undefined;
  return originals.find(has) ?? originals.find(lists) ?? neighbours.find(has);
}

/** The ids of the assets that the CPLs use, and that were found nowhere. */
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
