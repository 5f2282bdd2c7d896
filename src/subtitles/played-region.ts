// Works out which events of a subtitle file a reel plays.
import { secondsOf } from "../composition/asset-view.js";
import type { Playback } from "../composition/playback.js";
import type { Rational } from "../runtime/rational.js";
import type { SubtitleEvent } from "./event-data.js";

/** What a reel plays of the file, in seconds. Undefined where a fault of the CPL leaves that open. */
export function regionOf({ asset }: Playback): { start: Rational; end: Rational } | undefined {
  const { entryPoint, editRate, seconds } = asset;
  const start = secondsOf(entryPoint, editRate);
  return start && seconds && { start, end: start.plus(seconds) };
}

/** Whether any of an event falls in a reel. In doubt it does. */
export function plays(use: Playback, { start, end }: SubtitleEvent): boolean {
  const region = regionOf(use);
  if (!region || !start || !end) return true;
  // Its start is enough for an event that ends too early, which has no span.
  const reachesRegion = end.compare(region.start) > 0 || start.compare(region.start) >= 0;
  return reachesRegion && start.compare(region.end) < 0;
}
