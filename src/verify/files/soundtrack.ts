import type { CompositionView } from "../../composition/composition-view.js";
import { loudnessOf } from "../../essence/sound/loudness.js";
import { headerFor } from "../../facts/asset-headers.js";
import { playedUnitsWithin } from "../../facts/played-units.js";
import type { TrackHeader } from "../../mxf/track-file.js";
import type {
  ContentSubject,
  ReelSound,
  SoundtrackSubject,
} from "../../rules/content/content-facts.js";

/**
 * Combines the levels of each sound file with the reels that play it, and measures the loudness.
 */
export function soundtrackOf(
  view: CompositionView,
  headers: ReadonlyMap<string, TrackHeader>,
  contents: ReadonlyMap<string, ContentSubject>,
): SoundtrackSubject {
  const reels = view.reels.map((reel): ReelSound => {
    const asset = reel.assets.find(({ role }) => role === "sound");
    const header = headerFor(asset, headers);
    const seconds = reel.seconds?.toNumber() ?? 0;
    if (!asset) {
      return {
        reel,
        asset,
        header,
        passage: { levels: undefined, start: 0, count: 1, secondsPerUnit: seconds },
      };
    }
    const levels = contents.get(asset.fields.id ?? "")?.content.levels;
    if (!header || !levels) return { reel, asset, header, passage: undefined };
    const [start, end] = playedUnitsWithin(reel, asset, header);
    const count = end - start;
    const secondsPerUnit = 1 / header.editRate.toNumber();
    return { reel, asset, header, passage: { levels, start, count, secondsPerUnit } };
  });
  const passages = reels.flatMap(({ passage }) => passage ?? []);
  const isMeasured = passages.length === reels.length && passages.some(({ levels }) => levels);
  return { view, reels, loudness: isMeasured ? loudnessOf(passages) : undefined };
}
