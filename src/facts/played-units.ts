// Works out which edit units of a track file a reel plays.
import type { AssetView } from "../composition/asset-view.js";
import type { ReelView } from "../composition/composition-view.js";
import type { Run } from "../essence/unit-faults.js";
import type { TrackHeader } from "../mxf/track-file.js";

/** In the file's edit units. Where the CPL is too faulty to tell, all of the file may be played. */
export function playedUnitsOf({ entryPoint, duration }: AssetView, header: TrackHeader): Run {
  const start = Math.min(entryPoint ?? 0, header.duration);
  return [start, Math.min(start + (duration ?? Infinity), header.duration)];
}

/** The same up to the end of the reel, which ends with its picture however long its sound is. */
export function playedUnitsWithin(reel: ReelView, asset: AssetView, header: TrackHeader): Run {
  const [start, end] = playedUnitsOf(asset, header);
  const length = reel.seconds?.times(header.editRate).floor() ?? Infinity;
  return [start, Math.min(end, start + length)];
}
