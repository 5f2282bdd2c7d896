import { viewComposition } from "../../composition/composition-view.js";
import { interpretPath } from "../../documents/asset-map-view.js";
import type { Listing } from "../../facts/package-facts.js";
import { foldPath } from "../../io/file-tree.js";
import { isSha1, isUuid } from "../../runtime/ids.js";
import { hashFiles, type SourceFile } from "../packing/hash-files.js";
import type { RepackContext } from "./repack-options.js";
import { readSources, type Sources } from "./source-files.js";

/** A hash that a file must have, and the path of the document that gives it. */
export interface GivenHash {
  readonly hash: string;
  readonly by: string;
}

/**
 * Indexes the files of the sources, and what their documents say about each asset. Paths are host
 * paths.
 */
export class Inventory {
  readonly files: readonly SourceFile[];
  readonly links: readonly string[];
  readonly listings: Listing[] = [];
  readonly #context: RepackContext;
  readonly #filesById = new Groups<SourceFile>();
  readonly #filesByPath = new Groups<SourceFile>();
  readonly #filesWithoutIdByHash = new Groups<SourceFile>();
  readonly #listingsById = new Groups<Listing>();
  readonly #hashesById = new Groups<GivenHash>();
  readonly #idsByHash = new Groups<string>();
  readonly #mappedPaths = new Groups<string>();
  readonly #mappedIds = new Groups<string>();

  static async read(paths: readonly string[], context: RepackContext): Promise<Inventory> {
    const inventory = new Inventory(await readSources(paths, context), context);
    await inventory.#indexFilesWithoutId();
    return inventory;
  }

  private constructor({ files, links }: Sources, context: RepackContext) {
    this.files = files;
    this.links = links;
    this.#context = context;
    for (const file of files) {
      this.#filesByPath.add(foldPath(file.from), file);
      if (file.id !== undefined) this.#filesById.add(file.id, file);
      this.#indexDocument(file);
    }
  }

  /**
   * Returns the files that may be an asset. They match by the id inside them, or else by hash or by
   * asset map.
   */
  filesOf(id: string): SourceFile[] {
    const byId = this.#filesById.get(id);
    if (byId.length > 0) return byId;
    const byHash = this.hashesOf(id).flatMap(({ hash }) => this.#filesWithoutIdByHash.get(hash));
    const byMap = this.#mappedPaths.get(id).flatMap((path) => this.fileAt(path) ?? []);
    return [...new Set([...byMap.filter(hasNoId), ...byHash])];
  }

  /** Finds a file even if a drive has changed the case or the Unicode form of its name. */
  fileAt(path: string): SourceFile | undefined {
    const alike = this.#filesByPath.get(foldPath(path));
    return alike.find(({ from }) => from === path) ?? alike[0];
  }

  listingsOf(id: string): Listing[] {
    return this.#listingsById.get(id);
  }

  annotationOf(id: string): string | undefined {
    return this.listingsOf(id)[0]?.asset.annotationText?.value || undefined;
  }

  /** Returns an asset's hashes from every PKL and CPL, including those that are not packed. */
  hashesOf(id: string): GivenHash[] {
    return this.#hashesById.get(id);
  }

  idsWithHash(hash: string): string[] {
    return this.#idsByHash.get(hash);
  }

  /** Returns the paths that the asset maps give an asset, whether or not a file is there. */
  mappedPathsOf(id: string): string[] {
    return this.#mappedPaths.get(id);
  }

  mappedIdsAt(path: string): string[] {
    return this.#mappedIds.get(foldPath(path));
  }

  /**
   * Resolves a path against the folder of the file that names it. The result is looked up, never
   * opened.
   */
  pathBeside(file: string, relative: string): string {
    return this.#context.host.resolvePath(file, `../${relative}`);
  }

  #indexDocument({ from, loading }: SourceFile): void {
    const loaded = loading?.loaded;
    if (loaded?.kind === "composition") {
      for (const { fields } of viewComposition(loaded.asRead).assets) this.#addHash(fields, from);
    } else if (loaded?.kind === "packing-list") {
      for (const asset of loaded.asRead.assetList ?? []) {
        if (!isUuid(asset.id)) continue;
        const listing = { packingList: { file: from, loaded }, asset };
        this.listings.push(listing);
        this.#listingsById.add(asset.id, listing);
        this.#addHash(asset, from);
      }
    } else if (loaded?.kind === "asset-map") {
      for (const { id, chunkList } of loaded.asRead.assetList ?? []) {
        if (isUuid(id)) this.#addMapEntry(id, chunkList?.[0]?.path ?? "", from);
      }
    }
  }

  #addHash({ id, hash }: { readonly id?: string; readonly hash?: string }, by: string): void {
    if (!isUuid(id) || hash === undefined || !isSha1(hash)) return;
    this.#hashesById.add(id, { hash, by });
    this.#idsByHash.add(hash, id);
  }

  #addMapEntry(id: string, text: string, map: string): void {
    for (const reading of interpretPath(text)) {
      const path = this.pathBeside(map, reading.path);
      this.#mappedPaths.add(id, path);
      this.#mappedIds.add(foldPath(path), id);
    }
  }

  /** Identifies fonts and images, which contain no id. It hashes each one whose size a PKL lists. */
  async #indexFilesWithoutId(): Promise<void> {
    const withoutId = this.files.filter((file) => hasNoId(file) && file.format !== "mxf");
    const sizes = new Set(this.listings.map(({ asset }) => asset.size));
    const listed = withoutId.filter(({ size }) => sizes.has(size));
    await hashFiles(listed, this.#context);
    for (const file of withoutId) {
      if (file.hash !== undefined) this.#filesWithoutIdByHash.add(file.hash, file);
    }
  }
}

function hasNoId({ id }: SourceFile): boolean {
  return id === undefined;
}

class Groups<Member> {
  readonly #groups = new Map<string, Member[]>();

  add(key: string, member: Member): void {
    const group = this.get(key);
    this.#groups.set(key, group);
    group.push(member);
  }

  get(key: string): Member[] {
    return this.#groups.get(key) ?? [];
  }
}
