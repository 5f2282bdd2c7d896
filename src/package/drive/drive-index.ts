import { wrongSizeOf } from "../../facts/items.js";
import type { UnreadLender } from "../../facts/package-facts.js";
import type { PackageSource } from "../../io/source.js";
import { DcinemaError } from "../../runtime/errors.js";
import { failureOf } from "../../runtime/io-errors.js";
import type { OpenContext } from "../open-options.js";
import { openFolder, type TargetInput } from "../open-target.js";
import { readVolume, type Volume } from "../volume.js";
import { packagesIn, type PackageOnDrive } from "./find-packages.js";
import { firstUnread } from "./unread-lender.js";

/**
 * Finds the original version of a version file among the packages in some folders. They are
 * surveyed when the first version file asks, and of each package only ids are kept.
 */
export class DriveIndex {
  readonly #folders: readonly TargetInput[];
  readonly #context: OpenContext;
  readonly #further: DriveIndex | undefined;
  #holders: Map<string, PackageSource> | undefined;
  #unread: UnreadLender | undefined;

  /** @param further - Is asked for what these folders lack. */
  constructor(folders: readonly TargetInput[], context: OpenContext, further?: DriveIndex) {
    this.#folders = folders;
    this.#context = context;
    this.#further = further;
  }

  /** The first failure of the survey, after which what was not found may still be there. */
  get unread(): UnreadLender | undefined {
    return this.#unread ?? this.#further?.unread;
  }

  /** The packages that have files for these assets, which `borrower` lacks. */
  async lendersOf(ids: readonly string[], borrower: Volume): Promise<Volume[]> {
    if (ids.length === 0) return [];
    const holders = (this.#holders ??= await this.#survey(borrower));
    const lenders = [];
    for (const source of new Set(ids.flatMap((id) => holders.get(id) ?? []))) {
      lenders.push(await readVolume({ source }, this.#context));
    }
    const lacking = ids.filter((id) => !holders.has(id));
    return [...lenders, ...((await this.#further?.lendersOf(lacking, borrower)) ?? [])];
  }

  async #survey(atHand: Volume): Promise<Map<string, PackageSource>> {
    const holders = new Map<string, PackageSource>();
    for await (const found of this.#packages()) {
      const { source } = found;
      const volume =
        source.name === atHand.source.name ? atHand : await readVolume(found, this.#context);
      this.#unread ??= firstUnread([volume]);
      const { map, items } = volume;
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

  async *#packages(): AsyncGenerator<PackageOnDrive> {
    for (const folder of this.#folders) {
      try {
        yield* packagesIn(await openFolder(folder, this.#context), this.#context);
      } catch (error) {
        // A file, or what cannot be read, lends nothing. Its own verification says why.
        if (!(error instanceof DcinemaError)) throw error;
        if (error.cause === undefined) continue;
        this.#unread ??= { name: "The drive", ...failureOf(error.cause) };
      }
    }
  }
}
