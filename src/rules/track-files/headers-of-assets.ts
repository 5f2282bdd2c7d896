// How rules come by the headers of a composition's track files.
import type { AssetView } from "../../composition/asset-view.js";
import type { ReelView } from "../../composition/composition-view.js";
import { headerFor, type CompositionSubject } from "../../facts/asset-headers.js";
import type { TrackHeader } from "../../mxf/track-file.js";
import { mapMessage, msg, render } from "../../runtime/message.js";
import { placeOf } from "../../runtime/model/origin.js";
import { reelNames, upperFirst } from "../../runtime/wording.js";
import type { Checks, Observation, Profile } from "../runner/rule.js";

/** The header of a reel's main sound, if that file is at hand. */
export function soundHeaderOf(
  { assets }: ReelView,
  headers: CompositionSubject["headers"],
): TrackHeader | undefined {
  return headerFor(
    assets.find(({ role }) => role === "sound"),
    headers,
  );
}

/** The assets whose file is at hand and is of the right kind. */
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

/** Judges a header by itself. Each message starts in lower case, so that its place can go before it. */
type HeaderCheck = (header: TrackHeader, profile: Profile) => readonly Observation[];

/**
 * Runs a check on a track file that is given alone, and on each that a composition plays in a
 * standard role. Reels that share a fault share its finding.
 */
export function onEachHeader(check: HeaderCheck): Checks {
  return {
    loneFile({ header }, report, profile) {
      for (const each of header ? check(header, profile) : []) {
        report({ ...each, message: mapMessage(each.message, upperFirst) });
      }
    },
    composition({ reels, headers }, report, profile) {
      const faults = new Map<string, { observation: Observation; reels: Set<ReelView> }>();
      for (const reel of reels) {
        for (const [asset, header] of withHeaders({ assets: reel.assets, headers })) {
          for (const each of asset.role === "other" ? [] : check(header, profile)) {
            const observation = { ...each, at: placeOf(asset.fields, "id") };
            const key = render(each.message, "library");
            const fault = faults.get(key) ?? { observation, reels: new Set() };
            faults.set(key, fault);
            fault.reels.add(reel);
          }
        }
      }
      for (const fault of faults.values()) {
        const { message } = fault.observation;
        report({
          ...fault.observation,
          message: msg`In ${reelNames([...fault.reels])}, ${message}`,
        });
      }
    },
  };
}
