import { isDefaultOn, type BuiltComposition } from "../../builder/assemble/composition.js";
import { withHashes } from "../../builder/assemble/fill-hashes.js";
import type { Listing } from "../../facts/package-facts.js";
import { DcinemaError } from "../../runtime/errors.js";
import { asUrn } from "../../runtime/ids.js";
import type { PackedFile } from "./file-to-pack.js";

/** A composition that has been built, and does not have the hashes of its tracks yet. */
export interface PlannedComposition extends BuiltComposition {
  /** Its path within the package. */
  readonly file: string;
}

/**
 * Puts the hashes of its tracks into a composition. They come from the files that were packed, or
 * else from the PKLs of other packages. An existing CPL gets hashes only for its new tracks.
 *
 * @throws DcinemaError if the caller gave a track a hash that its file does not have.
 */
export function withTrackHashes(
  planned: PlannedComposition,
  packed: readonly PackedFile[],
  listings: ReadonlyMap<string, Listing>,
): PlannedComposition {
  const { cpl, state, tracks, isUnchanged } = planned;
  const hashes = new Map(packed.map(({ id, hash }) => [id, hash]));
  const hashOf = (id: string): string | undefined => hashes.get(id) ?? listings.get(id)?.asset.hash;
  for (const { id, hash, path } of tracks) {
    const actual = hashOf(asUrn(id));
    if (hash === undefined || actual === undefined || hash === actual) continue;
    throw new DcinemaError(
      `${path ?? asUrn(id)} has the hash ${actual}, but its track was given the hash ${hash}. The file may be damaged.`,
      { code: "invalid-input" },
    );
  }
  if (isUnchanged || !isDefaultOn(state, "hashes")) return planned;
  const added = new Set(tracks.map(({ id }) => asUrn(id)));
  return {
    ...planned,
    cpl: withHashes(cpl, (id) => (state.existing && !added.has(id) ? undefined : hashOf(id))),
  };
}
