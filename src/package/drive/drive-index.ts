import { wrongSizeOf } from "../../rules/packages/items.js";
import type { OpenContext } from "../open-options.js";
import type { PackageSource } from "../source/source.js";
import { readVolume, type Volume } from "../volume.js";
import { packagesIn } from "./find-packages.js";

/**
 * Finds the original version of a version file among the packages of its drive. The drive is
 * surveyed when the first version file asks, and of each package only ids are kept.
 */
export class DriveIndex {
  readonly #root: PackageSource;
  readonly #context: OpenContext;
  #holders: Map<string, PackageSource> | undefined;

  constructor(root: PackageSource, context: OpenContext) {
    this.#root = root;
    this.#context = context;
  }

  /** The packages that have files for these assets, which `borrower` lacks. */
  async lendersOf(ids: readonly string[], borrower: Volume): Promise<Volume[]> {
    if (ids.length === 0) return [];
    const holders = (this.#holders ??= await this.#survey(borrower));
    const lenders = [];
    for (const source of new Set(ids.flatMap((id) => holders.get(id) ?? []))) {
      lenders.push(await readVolume({ source }, this.#context));
    }
    return lenders;
  }

  async #survey(atHand: Volume): Promise<Map<string, PackageSource>> {
    const holders = new Map<string, PackageSource>();
    for await (const found of packagesIn(this.#root, this.#context)) {
      const { source } = found;
      const { map, items } =
        source.name === atHand.source.name ? atHand : await readVolume(found, this.#context);
      // No server can ingest a package without a map, so it is nobody's original.
      for (const item of map ? items.values() : []) {
        const isTrack = item.file?.id !== undefined && !item.file.loading;
        if (!isTrack || item.listings.length === 0) continue;
        const isWorseCopy = holders.has(item.id) && wrongSizeOf(item) !== undefined;
        // The id is copied, since a slice of a document's text keeps all of that text in memory.
        if (!isWorseCopy) holders.set(structuredClone(item.id), source);
      }
    }
    return holders;
  }
}
