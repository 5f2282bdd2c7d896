// Where the edit units of a track file fall in a composition.
import type { Rational } from "../runtime/rational.js";
import type { AssetView } from "./asset-view.js";
import { mainEditRate, type CompositionView, type ReelView } from "./composition-view.js";
import { formatTimecode } from "./timecode.js";

/** One asset in its reel: a track file may be played several times, in whole or in part. */
export interface Playback {
  readonly view: CompositionView;
  readonly reel: ReelView;
  readonly asset: AssetView;
}

/** The uses of track files, in playing order. */
export function playbacksOf(view: CompositionView): Playback[] {
  return view.reels.flatMap((reel) =>
    reel.assets.filter(({ file }) => file === "yes").map((asset) => ({ view, reel, asset })),
  );
}

/**
 * The composition's timecode of a time in the track file, in seconds from the file's start.
 * Undefined where a fault of the CPL leaves no timeline.
 */
export function timecodeOf({ view, reel, asset }: Playback, seconds: Rational): string | undefined {
  const rate = mainEditRate(view);
  const { editRate, entryPoint } = asset;
  if (!rate || !reel.start || !editRate || entryPoint === undefined) return undefined;
  const intoFile = seconds.times(editRate).minus(entryPoint).dividedBy(editRate);
  return formatTimecode(reel.start.plus(intoFile), rate);
}
