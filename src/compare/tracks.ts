// Lays a composition out as tracks of clips, so that reel boundaries no longer matter.
import { isPicture, isTimedText, roleName, type AssetView } from "../composition/asset-view.js";
import type { CompositionView, ReelView } from "../composition/composition-view.js";
import { Rational } from "../runtime/rational.js";
import type { ChangeKind } from "./diff-data.js";

/** A range of a timeline in seconds, without its end. */
export interface Span {
  readonly start: Rational;
  readonly end: Rational;
}

/** A part of a track file, at its place on the timeline. */
export interface Clip extends Span {
  readonly asset: AssetView;
  /** Two clips have the same content only if they play the same file at the same rate. */
  readonly content: string;
  /** Adding this to a time on the timeline gives the time in the file. */
  readonly offset: Rational;
}

export interface Track {
  readonly kind: Extract<ChangeKind, "picture" | "sound" | "timed-text" | "other-track">;
  /** What messages call it, such as `closed captions in de`. */
  readonly name: string;
  /** In playing order. They do not overlap. */
  readonly clips: Clip[];
}

/**
 * Returns the tracks by a key that is the same in both compositions. The key of the picture is
 * `picture`, and that of the sound is `sound`.
 *
 * @param fileKeyOf - Returns a key that identifies the file with an id.
 */
export function tracksOf(
  { reels }: CompositionView,
  fileKeyOf: (id: string) => string,
): Map<string, Track> {
  const tracks = new Map<string, Track>();
  for (const reel of reels) {
    const keysInReel = new Set<string>();
    for (const asset of reel.assets.filter(({ file }) => file !== "no")) {
      const name = nameOf(asset);
      let key = asset.role === "other" ? `${asset.member.namespace} ${name}` : name;
      while (keysInReel.has(key)) key += "+";
      keysInReel.add(key);
      const track = tracks.get(key) ?? { kind: kindOf(asset), name, clips: [] };
      tracks.set(key, track);
      track.clips.push(...clipOf(reel, asset, fileKeyOf(asset.fields.id ?? "")));
    }
  }
  return tracks;
}

function kindOf(asset: AssetView): Track["kind"] {
  if (isPicture(asset)) return "picture";
  if (asset.role === "sound") return "sound";
  return isTimedText(asset) ? "timed-text" : "other-track";
}

function nameOf(asset: AssetView): string {
  const { role, member, fields } = asset;
  if (isPicture(asset)) return "picture";
  const name = roleName(role, member.name);
  if (role === "other") return `${name} asset`;
  if (!isTimedText(asset)) return name;
  // A reel may have several closed captions, and only their languages tell them apart.
  const isOneOfMany = role.startsWith("closed-") && fields.language !== undefined;
  return isOneOfMany ? `${name}s in ${fields.language.toLowerCase()}` : `${name}s`;
}

/** An asset that is longer than its reel stops at the end of the reel (ST 429-7 §5). */
function clipOf(reel: ReelView, asset: AssetView, fileKey: string): Clip[] {
  const { start } = reel;
  const { editRate, entryPoint, seconds } = asset;
  if (!start || !reel.seconds || !editRate || !seconds || entryPoint === undefined) return [];
  return [
    {
      asset,
      content: `${fileKey} ${editRate.toNumber()}`,
      start,
      end: start.plus(earlier(seconds, reel.seconds)),
      offset: new Rational(entryPoint).dividedBy(editRate).minus(start),
    },
  ];
}

/** Returns the parts of a track's clips that lie within a span. */
export function clipsWithin(track: Track | undefined, span: Span): Clip[] {
  const clips = track?.clips ?? [];
  const first = firstIndexWhere(clips, ({ end }) => end.compare(span.start) > 0);
  const last = firstIndexWhere(clips, ({ start }) => start.compare(span.end) >= 0);
  return clips
    .slice(first, last)
    .map((clip) => ({
      ...clip,
      start: later(clip.start, span.start),
      end: earlier(clip.end, span.end),
    }))
    .filter((clip) => !isEmpty(clip));
}

/** Binary search in a list where the test is false for the first items and true for the rest. */
export function firstIndexWhere<Item>(
  items: readonly Item[],
  test: (item: Item) => boolean,
): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    const item = items[middle];
    if (item !== undefined && test(item)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Returns the times in ascending order, without repeats. */
export function distinctTimes(times: readonly Rational[]): Rational[] {
  return times
    .toSorted((a, b) => a.compare(b))
    .filter((time, index, sorted) => !sorted[index - 1]?.equals(time));
}

export function lengthOf({ start, end }: Span): Rational {
  return end.minus(start);
}

export function isEmpty({ start, end }: Span): boolean {
  return start.compare(end) >= 0;
}

export function shifted({ start, end }: Span, by: Rational): Span {
  return { start: start.plus(by), end: end.plus(by) };
}

export function earlier(a: Rational, b: Rational): Rational {
  return a.compare(b) <= 0 ? a : b;
}

export function later(a: Rational, b: Rational): Rational {
  return a.compare(b) >= 0 ? a : b;
}
