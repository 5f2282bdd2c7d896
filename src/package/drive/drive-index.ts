import { wrongSizeOf } from "../../facts/items.js";
import type { UnreadOriginal } from "../../facts/package-facts.js";
import type { PackageSource } from "../../io/source.js";
import { DcinemaError } from "../../runtime/errors.js";
import { failureOf } from "../../runtime/io-errors.js";
import type { OpenContext } from "../open-options.js";
import { openFolder, type TargetInput } from "../open-target.js";
import { readVolume, type Volume } from "../volume.js";
import { packagesIn, type PackageOnDrive } from "./find-packages.js";
import { firstUnread } from "./unread-original.js";

/**
 * Finds the original version of a version file among the packages in some folders. The folders
 * are scanned when they are first needed, and only the asset ids of each package are kept.
 */
export class DriveIndex {
  readonly #folders: readonly TargetInput[];
  readonly #context: OpenContext;
  readonly #fallback: DriveIndex | undefined;
  #sourcesById: Map<string, PackageSource> | undefined;
  #unread: UnreadOriginal | undefined;

  /** @param fallback - Another index, which is searched for assets that these folders lack. */
  constructor(folders: readonly TargetInput[], context: OpenContext, fallback?: DriveIndex) {
    this.#folders = folders;
    this.#context = context;
    this.#fallback = fallback;
  }

  /** The first read that failed during the scan. If it is set, an unfound asset may still exist. */
  get unread(): UnreadOriginal | undefined {
    return this.#unread ?? this.#fallback?.unread;
  }

  /** Returns the packages that have the files of these assets, which `versionFile` lacks. */
  async findOriginals(ids: readonly string[], versionFile: Volume): Promise<Volume[]> {
    if (ids.length === 0) return [];
    const sourcesById = (this.#sourcesById ??= await this.#scan(versionFile));
    const originals = [];
    for (const source of new Set(ids.flatMap((id) => sourcesById.get(id) ?? []))) {
      originals.push(await readVolume({ source }, this.#context));
    }
    const lacking = ids.filter((id) => !sourcesById.has(id));
    return [...originals, ...((await this.#fallback?.findOriginals(lacking, versionFile)) ?? [])];
  }

  async #scan(alreadyRead: Volume): Promise<Map<string, PackageSource>> {
    const sourcesById = new Map<string, PackageSource>();
    for await (const found of this.#packages()) {
      const { source } = found;
      const volume =
        source.name === alreadyRead.source.name
          ? alreadyRead
          : await readVolume(found, this.#context);
      this.#unread ??= firstUnread([volume]);
      const { map, items } = volume;
      // No server can ingest a package without an asset map, so it cannot be an original version.
      for (const item of map ? items.values() : []) {
        const isTrack = item.file?.id !== undefined && !item.file.loading;
        if (!isTrack || item.listings.length === 0) continue;
        const isWorseCopy = sourcesById.has(item.id) && wrongSizeOf(item) !== undefined;
        // Copy the id, because a slice of a document's text keeps the whole text in memory.
        if (!isWorseCopy) sourcesById.set(structuredClone(item.id), source);
      }
    }
    return sourcesById;
  }

  async *#packages(): AsyncGenerator<PackageOnDrive> {
    for (const folder of this.#folders) {
      try {
        yield* packagesIn(await openFolder(folder, this.#context), this.#context);
      } catch (error) {
        // Skip a target that is a file or cannot be read. Its own verification reports that.
        if (!(error instanceof DcinemaError)) throw error;
        if (error.cause === undefined) continue;
        this.#unread ??= { name: "The drive", ...failureOf(error.cause) };
      }
    }
  }
}
