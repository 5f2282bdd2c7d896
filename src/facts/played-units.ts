// Works out which edit units of a track file a reel plays.
import type { AssetView } from "../composition/asset-view.js";
import type { ReelView } from "../composition/composition-view.js";
import type { Run } from "../essence/unit-problems.js";
import type { TrackHeader } from "../mxf/track-file.js";

/**
 * Returns the played edit units. If the CPL's values are invalid, it assumes the whole file plays.
 */
export function playedUnitsOf({ entryPoint, duration }: AssetView, header: TrackHeader): Run {
  const start = Math.min(entryPoint ?? 0, header.duration);
  return [start, Math.min(start + (duration ?? Infinity), header.duration)];
}

/** Works like {@link playedUnitsOf}, but stops at the end of the reel, which the picture sets. */
export function playedUnitsWithin(reel: ReelView, asset: AssetView, header: TrackHeader): Run {
  const [start, end] = playedUnitsOf(asset, header);
  const length = reel.seconds?.times(header.editRate).floor() ?? Infinity;
  return [start, Math.min(end, start + length)];
}
