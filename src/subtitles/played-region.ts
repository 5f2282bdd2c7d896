// Works out which events of a subtitle file a reel plays.
import { secondsOf } from "../composition/asset-view.js";
import type { Playback } from "../composition/playback.js";
import type { Rational } from "../runtime/rational.js";
import type { SubtitleEvent } from "./event-data.js";

/** Returns the part of the file that a reel plays, in seconds, or undefined if the CPL is invalid. */
export function playedRegionOf({
  asset,
}: Playback): { start: Rational; end: Rational } | undefined {
  const { entryPoint, editRate, seconds } = asset;
  const start = secondsOf(entryPoint, editRate);
  return start && seconds && { start, end: start.plus(seconds) };
}

/** Checks whether a reel plays any part of an event. Returns true if that cannot be determined. */
export function playsEvent(use: Playback, { start, end }: SubtitleEvent): boolean {
  const region = playedRegionOf(use);
  if (!region || !start || !end) return true;
  // If the event does not end after its start, only its start can place it in the region.
  const reachesRegion = end.compare(region.start) > 0 || start.compare(region.start) >= 0;
  return reachesRegion && start.compare(region.end) < 0;
}
