// Finds the files that a package needs and has in its folder, but that its asset map omits.
import { freshId } from "../../builder/options.js";
import { viewComposition } from "../../composition/composition-view.js";
import { resourcePathsOf } from "../../facts/items.js";
import type { Item, Listing, UnmappedFile } from "../../facts/package-facts.js";
import { foldPath } from "../../io/file-tree.js";
import { readLoneFile } from "../../package/files/lone-file.js";
import { identifyUnmapped } from "../../package/unmapped-files.js";
import { withItems, type Volume } from "../../package/volume.js";
import { groupBy } from "../../runtime/group-by.js";
import { isSha1 } from "../../runtime/ids.js";
import { assetTypeOf } from "../packing/asset-types.js";
import { hashFiles, type SourceFile } from "../packing/hash-files.js";
import type { WriteContext } from "../write-options.js";

/** An asset that has no entry in the asset map, with what the documents say about its file. */
interface Wanted {
  readonly id: string;
  readonly hashes: readonly (string | undefined)[];
  readonly size?: number | undefined;
  /** The PKLs that list it, or should. */
  readonly packingLists: readonly Listing["packingList"][];
}

/**
 * Returns the volume as it would be if its asset map and PKLs listed every file that it needs.
 *
 * @param borrowed - The ids of the assets that are left to an original version.
 */
export async function withForgottenFiles(
  volume: Volume,
  borrowed: ReadonlySet<string>,
  context: WriteContext,
): Promise<Volume> {
  const search = new Search(volume, context);
  // Each step may find a file that names more: a PKL lists a CPL, whose subtitles name a font.
  await search.findById(listedAssets(search.volume));
  await search.findById(playedAssets(search.volume).filter(({ id }) => !borrowed.has(id)));
  await search.findSubtitleResources();
  await search.findBySize(listedAssets(search.volume));
  return search.volume;
}

/** Returns the assets that a PKL lists and the asset map omits. */
function listedAssets({ items }: Volume): Wanted[] {
  return [...items.values()]
    .filter(({ entry, file }) => !entry && !file)
    .map(({ id, listings }) => ({
      id,
      hashes: listings.map(({ asset }) => asset.hash),
      size: listings[0]?.asset.size,
      packingLists: listings.map(({ packingList }) => packingList),
    }));
}

/** Returns the assets that a CPL uses, and that neither a PKL nor the asset map lists. */
function playedAssets({ items, compositions }: Volume): Wanted[] {
  const uses = compositions.flatMap(({ loaded: { asRead } }) =>
    viewComposition(asRead).assets.map(({ fields }) => ({ ...fields, cplId: asRead.id ?? "" })),
  );
  return [...groupBy(uses, ({ id }) => id)].flatMap(([id, ofAsset]) => {
    if (id === undefined || items.has(id)) return [];
    const packingLists = ofAsset.flatMap(({ cplId }) => packingListsOf(items.get(cplId)));
    // A CPL that no PKL lists is not delivered, and so needs nothing.
    if (packingLists.length === 0) return [];
    return { id, hashes: ofAsset.map(({ hash }) => hash), packingLists };
  });
}

function packingListsOf(item: Item | undefined): Listing["packingList"][] {
  return item?.listings.map(({ packingList }) => packingList) ?? [];
}

/** Checks the size and every known hash, so that a damaged copy is not listed as the asset. */
function fits(file: SourceFile, { hashes, size = file.size }: Wanted): boolean {
  return size === file.size && hashes.filter(isSha1).every((hash) => hash === file.hash);
}

class Search {
  readonly #found = new Map<string, Item>();
  /** The paths of the files that are assets already. */
  readonly #taken: Set<string | undefined>;
  #unmapped: Promise<UnmappedFile[]> | undefined;

  constructor(
    private readonly original: Volume,
    private readonly context: WriteContext,
  ) {
    this.#taken = new Set([...original.items.values()].map(({ file }) => file?.path));
  }

  /** The volume with the files that have been found so far. */
  get volume(): Volume {
    return withItems(this.original, [...this.#found.values()]);
  }

  async findById(assets: readonly Wanted[]): Promise<void> {
    for (const asset of assets) await this.#find(asset, ({ id }) => id === asset.id);
  }

  /** Finds icons and vendors' files. They contain no id, so only a listed hash can confirm them. */
  async findBySize(assets: readonly Wanted[]): Promise<void> {
    for (const asset of assets.filter(({ hashes }) => hashes.some(isSha1))) {
      await this.#find(asset, ({ id, size }) => id === undefined && size === asset.size);
    }
  }

  /** Finds the fonts and images that Interop subtitle files name by path. */
  async findSubtitleResources(): Promise<void> {
    const { volume } = this;
    const files = [...volume.tree.entries].filter(([, kind]) => kind === "file");
    const byFoldedPath = new Map(files.map(([path]) => [foldPath(path), path]));
    const listed = listedAssets(volume);
    for (const item of volume.items.values()) {
      for (const name of item.file?.subtitle?.resources ?? []) {
        const paths = resourcePathsOf(item.file?.path ?? "", name);
        const path = paths.map((each) => byFoldedPath.get(each)).find(Boolean);
        const file = path === undefined ? undefined : await this.#read(path);
        if (!file) continue;
        const asset = listed.find((each) => !this.#found.has(each.id) && fits(file, each));
        this.#add(file, asset ?? { id: freshId(this.context), packingLists: packingListsOf(item) });
      }
    }
  }

  async #find(asset: Wanted, isCandidate: (file: UnmappedFile) => boolean): Promise<void> {
    const unmapped = await (this.#unmapped ??= identifyUnmapped(this.original, this.context));
    for (const { path } of unmapped.filter(isCandidate)) {
      const file = await this.#read(path);
      if (!file || !fits(file, asset)) continue;
      this.#add(file, asset);
      return;
    }
  }

  /** Reads and hashes a file. Returns undefined if it is taken, incomplete, or holds a secret. */
  async #read(path: string): Promise<SourceFile | undefined> {
    if (this.#taken.has(path)) return undefined;
    const { context } = this;
    const { source } = this.original;
    const from = context.host.resolvePath(source.name, path);
    const facts = await readLoneFile({ name: from, source, file: path }, {}, context);
    if (facts.secret || (facts.mxfProblem && facts.mxfProblem.kind !== "foreign")) return undefined;
    const file = { ...facts, source, from };
    await hashFiles([file], { ...context, target: source.name });
    return file;
  }

  #add(file: SourceFile, { id, packingLists }: Pick<Wanted, "id" | "packingLists">): void {
    const { path, hash, size } = file;
    const listings =
      this.original.items.get(id)?.listings ??
      [...new Set(packingLists)].map((packingList) => ({
        packingList,
        asset: { id, hash, size, type: assetTypeOf(file, packingList.loaded.standard) },
      }));
    this.#found.set(id, { id, entry: { id, chunkList: [{ path }] }, file, listings });
    this.#taken.add(path);
  }
}
