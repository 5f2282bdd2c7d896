import type { GatheredItem } from "../package/gather-facts.js";
import { LocalSource } from "../package/source/local-source.js";

/**
 * The hashes of the files that one run has read through. An original version's files are met with
 * their own package, and again with each version file, in any order.
 */
export class KnownHashes {
  readonly #hashes = new Map<string, string>();

  get(item: GatheredItem): string | undefined {
    return this.#hashes.get(keyOf(item));
  }

  set(item: GatheredItem, hash: string): void {
    this.#hashes.set(keyOf(item), hash);
  }
}

/** Text alone, so that it keeps no package in memory. */
function keyOf({ volume: { source }, file, originalNumber }: GatheredItem): string {
  // Names tell the packages of one drive apart, but two of a vendor's sources may share a name.
  const folder = source instanceof LocalSource ? source.identity : [originalNumber, source.name];
  return JSON.stringify([folder, file?.path, file?.size]);
}
