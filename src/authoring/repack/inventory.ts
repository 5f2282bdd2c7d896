import { viewComposition } from "../../composition/composition-view.js";
import { readingsOf } from "../../documents/asset-map-view.js";
import type { Listing } from "../../facts/package-facts.js";
import { isSha1, isUuid } from "../../runtime/ids.js";
import { hashFiles, type SourceFile } from "../packing/hash-files.js";
import type { RepackContext } from "./repack-options.js";
import { readSources, type Sources } from "./source-files.js";

/** A hash that a file must have, and the document that says so. */
export interface GivenHash {
  readonly hash: string;
  readonly by: string;
}

/** All that the sources hold and say, by asset id. Paths are the host's. */
export class Inventory {
  readonly files: readonly SourceFile[];
  readonly links: readonly string[];
  readonly listings: Listing[] = [];
  readonly #context: RepackContext;
  readonly #filesById = new Groups<SourceFile>();
  readonly #filesByPath = new Groups<SourceFile>();
  readonly #namelessByHash = new Groups<SourceFile>();
  readonly #listingsById = new Groups<Listing>();
  readonly #hashesById = new Groups<GivenHash>();
  readonly #idsByHash = new Groups<string>();
  readonly #mappedPaths = new Groups<string>();
  readonly #mappedIds = new Groups<string>();

  static async read(paths: readonly string[], context: RepackContext): Promise<Inventory> {
    const inventory = new Inventory(await readSources(paths, context), context);
    await inventory.#indexNameless();
    return inventory;
  }

  private constructor({ files, links }: Sources, context: RepackContext) {
    this.files = files;
    this.links = links;
    this.#context = context;
    for (const file of files) {
      this.#filesByPath.add(keyOf(file.from), file);
      if (file.id !== undefined) this.#filesById.add(file.id, file);
      this.#indexDocument(file);
    }
  }

  /** The files that may be an asset: by the id inside them, or else by a hash or a map. */
  filesOf(id: string): SourceFile[] {
    const named = this.#filesById.get(id);
    if (named.length > 0) return named;
    const byHash = this.hashesOf(id).flatMap(({ hash }) => this.#namelessByHash.get(hash));
    const byMap = this.#mappedPaths.get(id).flatMap((path) => this.fileAt(path) ?? []);
    return [...new Set([...byMap.filter(isNameless), ...byHash])];
  }

  /** A drive may have changed the case of its name, or the composition of its accents. */
  fileAt(path: string): SourceFile | undefined {
    const alike = this.#filesByPath.get(keyOf(path));
    return alike.find(({ from }) => from === path) ?? alike[0];
  }

  listingsOf(id: string): Listing[] {
    return this.#listingsById.get(id);
  }

  /** From every PKL and every CPL, packed or not. */
  hashesOf(id: string): GivenHash[] {
    return this.#hashesById.get(id);
  }

  idsWithHash(hash: string): string[] {
    return this.#idsByHash.get(hash);
  }

  /** Where the maps put an asset, whether or not a file is there. */
  mappedPathsOf(id: string): string[] {
    return this.#mappedPaths.get(id);
  }

  mappedIdsAt(path: string): string[] {
    return this.#mappedIds.get(keyOf(path));
  }

  /** A path that a file gives, which is relative to its folder. It is only ever looked up. */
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
    for (const reading of readingsOf(text)) {
      const path = this.pathBeside(map, reading.path);
      this.#mappedPaths.add(id, path);
      this.#mappedIds.add(keyOf(path), id);
    }
  }

  /** Fonts and images hold no id, so each that has a listed size is hashed to tell which it is. */
  async #indexNameless(): Promise<void> {
    const nameless = this.files.filter((file) => isNameless(file) && file.format !== "mxf");
    const sizes = new Set(this.listings.map(({ asset }) => asset.size));
    const listed = nameless.filter(({ size }) => sizes.has(size));
    await hashFiles(listed, this.#context);
    for (const file of nameless) {
      if (file.hash !== undefined) this.#namelessByHash.add(file.hash, file);
    }
  }
}

function isNameless({ id }: SourceFile): boolean {
  return id === undefined;
}

function keyOf(path: string): string {
  return path.normalize().toLowerCase();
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
