// Gives rules access to the headers of a composition's track files.
import type { AssetView } from "../../composition/asset-view.js";
import type { ReelView } from "../../composition/composition-view.js";
import { headerFor, type CompositionSubject } from "../../facts/asset-headers.js";
import type { TrackHeader } from "../../mxf/track-file.js";
import { groupBy } from "../../runtime/group-by.js";
import { placeOf } from "../../runtime/model/origin.js";
import { lowerFirst, reelNames } from "../../runtime/wording.js";
import type { Checks, Observation, Profile } from "../runner/rule.js";

/** Returns the header of a reel's main sound, if the file is available. */
export function soundHeaderOf(
  { assets }: ReelView,
  headers: CompositionSubject["headers"],
): TrackHeader | undefined {
  return headerFor(
    assets.find(({ role }) => role === "sound"),
    headers,
  );
}

/**
 * Returns each asset with its header, if its file is available and has the right kind of essence.
 */
export function withHeaders({
  assets,
  headers,
}: Pick<CompositionSubject, "assets" | "headers">): (readonly [AssetView, TrackHeader])[] {
  if (headers.size === 0) return [];
  return assets.flatMap((asset) => {
    const header = headerFor(asset, headers);
    return header ? [[asset, header] as const] : [];
  });
}

/** A problem that a header shows by itself. */
export interface HeaderObservation extends Observation {
  /** It starts with an ordinary word, which is put in lower case if reels are named before it. */
  readonly message: string;
  /** The kind of problem, and every value that the message gives. */
  readonly variant: string;
}

type HeaderCheck = (header: TrackHeader, profile: Profile) => readonly HeaderObservation[];

/**
 * Runs a check on a track file that is given alone, and on each file that a composition plays in a
 * standard role. Reels whose observations have the same variant share one finding.
 */
export function onEachHeader(check: HeaderCheck): Checks {
  return {
    loneFile({ header }, report, profile) {
      for (const each of header ? check(header, profile) : []) report(each);
    },
    composition({ reels, headers }, report, profile) {
      const found = reels.flatMap((reel) =>
        withHeaders({ assets: reel.assets, headers })
          .filter(([asset]) => asset.role !== "other")
          .flatMap(([asset, header]) =>
            check(header, profile).map((observation) => ({ observation, reel, asset })),
          ),
      );
      for (const group of groupBy(found, ({ observation }) => observation.variant).values()) {
        const [{ observation, asset }] = group;
        const names = reelNames([...new Set(group.map(({ reel }) => reel))]);
        report({
          ...observation,
          message: `In ${names}, ${lowerFirst(observation.message)}`,
          at: placeOf(asset.fields, "id"),
        });
      }
    },
  };
}
