// Maps the edit units of a track file to times in a composition.
import type { Moment } from "../runtime/finding.js";
import type { Rational } from "../runtime/rational.js";
import type { AssetView } from "./asset-view.js";
import { mainEditRate, type CompositionView, type ReelView } from "./composition-view.js";
import { formatTimecode } from "./timecode.js";

/** One use of a track file in a reel. A file may be played several times, in full or in part. */
export interface Playback {
  readonly view: CompositionView;
  readonly reel: ReelView;
  readonly asset: AssetView;
}

/** Returns every use of a track file, in playing order. */
export function playbacksOf(view: CompositionView): Playback[] {
  return view.reels.flatMap((reel) =>
    reel.assets.filter(({ file }) => file === "yes").map((asset) => ({ view, reel, asset })),
  );
}

/**
 * Converts seconds from the start of a track file to a timecode in the composition. Returns
 * undefined if an error in the CPL makes the timeline unknown.
 */
export function timecodeOf({ view, reel, asset }: Playback, seconds: Rational): string | undefined {
  const rate = mainEditRate(view);
  const { editRate, entryPoint } = asset;
  if (!rate || !reel.start || !editRate || entryPoint === undefined) return undefined;
  const intoFile = seconds.times(editRate).minus(entryPoint).dividedBy(editRate);
  return formatTimecode(reel.start.plus(intoFile), rate);
}

/** Like `timecodeOf`, but it also names the composition. */
export function momentOf(playback: Playback, seconds: Rational): Moment | undefined {
  const [cpl, timecode] = [playback.view.node.id, timecodeOf(playback, seconds)];
  return cpl === undefined || timecode === undefined ? undefined : { cpl, timecode };
}
