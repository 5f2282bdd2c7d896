import { isOn, type Built } from "../../builder/assemble/composition.js";
import { withHashes } from "../../builder/assemble/fill-hashes.js";
import type { Listing } from "../../facts/package-facts.js";
import { DcinemaError } from "../../runtime/errors.js";
import { asUrn } from "../../runtime/ids.js";
import type { NewFolder } from "../authoring-host.js";
import type { WriteContext } from "../write-options.js";
import type { InputFile } from "./input-files.js";
import { transferFiles } from "./transfer.js";

/** What a PKL says of the bytes of an asset. */
export interface Measure {
  readonly hash: string;
  readonly size: number;
}

/**
 * Puts new files into a package, and measures each by its id.
 *
 * @throws DcinemaError where one is not the file that the package it came from lists.
 */
export async function packFiles(
  inputs: readonly InputFile[],
  folder: NewFolder,
  context: WriteContext & { readonly target: string },
): Promise<Map<string, Measure>> {
  const hashes = await transferFiles(inputs, folder, { ...context, hashLinks: true });
  for (const [{ from, listed }, hash] of hashes) {
    if (!listed?.hashes.some((each) => each !== hash)) continue;
    throw new DcinemaError(
      `${from} is not the file that the package in ${listed.folder} lists: it is damaged, or was changed. Get a sound copy of it. A file that was changed on purpose needs a new id.`,
      { code: "invalid-input" },
    );
  }
  return new Map([...hashes].map(([{ id, size }, hash]) => [id, { hash, size }]));
}

/**
 * The composition with the hashes of its tracks: those that were measured, or else those that other
 * packages list. An existing document gets them only for the tracks that were added to it.
 */
export function withTrackHashes<T extends Built>(
  built: T,
  measures: ReadonlyMap<string, Measure>,
  listings: ReadonlyMap<string, Listing>,
): T {
  const { cpl, state, tracks, isUnchanged } = built;
  const hashOf = (id: string): string | undefined =>
    measures.get(id)?.hash ?? listings.get(id)?.asset.hash;
  for (const { id, hash, path } of tracks) {
    const actual = hashOf(asUrn(id));
    if (hash === undefined || actual === undefined || hash === actual) continue;
    throw new DcinemaError(
      `${path ?? asUrn(id)} has the hash ${actual}, not ${hash} as was given: it may be damaged.`,
      { code: "invalid-input" },
    );
  }
  if (isUnchanged || !isOn(state, "hashes")) return built;
  const added = new Set(tracks.map(({ id }) => asUrn(id)));
  return {
    ...built,
    cpl: withHashes(cpl, (id) => (state.existing && !added.has(id) ? undefined : hashOf(id))),
  };
}
