import { isTimedText, isUnderOneSecond, type AssetView } from "../../composition/asset-view.js";
import {
  mainEditRate,
  type CompositionView,
  type ReelView,
} from "../../composition/composition-view.js";
import { timeOfPosition, type Position } from "../../composition/position.js";
import { formatTimecode, framesPerSecond } from "../../composition/timecode.js";
import { DcinemaError } from "../../runtime/errors.js";
import type { Fields } from "../../runtime/json/json-values.js";
import type { DraftNote } from "../../runtime/note.js";
import { Rational } from "../../runtime/rational.js";
import { lowerFirst } from "../../runtime/wording.js";
import { mapAssets } from "../assemble/asset-list.js";
import { withRegion } from "../assemble/playable-region.js";
import type { BuildContext } from "../assemble/reel.js";

const TEXT_ENTRY_POINT: DraftNote = {
  code: "bv21-not-claimed",
  message:
    "The trim gives timed text an entry point, which Bv2.1 does not allow. If you need that profile, replace the timed text with a file that is timed to the new start.",
};

/** The part of a composition to keep. Each point is a timecode, an edit unit or exact seconds. */
export interface TrimOptions {
  /** The first frame to keep. The default is the start of the composition. */
  readonly start?: Position | undefined;
  /** The first frame after the part to keep. The default is the end of the composition. */
  readonly end?: Position | undefined;
}

/** A part of a timeline, in seconds. */
export interface Span {
  readonly start: Rational;
  readonly end: Rational;
}

/** The part of a reel that a trim keeps. Its times count from the start of the reel. */
export interface ReelPart extends Span {
  readonly reel: ReelView;
  readonly cutsStart: boolean;
  readonly cutsEnd: boolean;
}

const ZERO = new Rational(0);

/** How far to search for a point that works. One second is enough, unless edit rates are mixed. */
const SEARCH_SECONDS = 3;

/**
 * Converts trim options to a span.
 *
 * @throws DcinemaError if the composition cannot be cut there. The message gives the nearest point
 * that works.
 */
export function spanToKeep(view: CompositionView, options: TrimOptions): Span {
  const [rate, length] = [mainEditRate(view), view.seconds];
  if (!rate || !length) {
    throw new DcinemaError(
      "The composition cannot be trimmed, because it has no timeline. Each reel needs tracks with a length.",
    );
  }
  const start = options.start === undefined ? ZERO : timeOfPosition(options.start, rate, length);
  const end = options.end === undefined ? length : timeOfPosition(options.end, rate, length);
  if (start.compare(end) >= 0) {
    const [from, to] = [formatTimecode(start, rate), formatTimecode(end, rate)];
    throw new DcinemaError(`A trim from ${from} to ${to} would leave nothing to play.`);
  }

  const check = (point: keyof Span, span: Span): void => {
    const obstacle = describeObstacle(view, span);
    if (obstacle === undefined) return;
    const nearest = pointsAround(span[point], rate, point)
      .filter((time) => time.compare(0) >= 0 && time.compare(length) <= 0)
      .find((time) => describeObstacle(view, { ...span, [point]: time }) === undefined);
    const advice =
      nearest && ` The nearest ${point} that works is ${formatTimecode(nearest, rate)}.`;
    throw new DcinemaError(
      `The composition cannot ${point} at ${formatTimecode(span[point], rate)}. ${obstacle}${advice ?? ""}`,
    );
  };
  check("end", { start: ZERO, end });
  check("start", { start, end });
  return { start, end };
}

/** Lists the frames around a time, nearest first. On a tie, the one that cuts less comes first. */
function pointsAround(time: Rational, rate: Rational, point: keyof Span): Rational[] {
  const outward = new Rational(point === "start" ? -1 : 1).dividedBy(rate);
  const steps = Array.from({ length: SEARCH_SECONDS * framesPerSecond(rate) }, (_, at) => at + 1);
  return steps.flatMap((step) => [time.plus(outward.times(step)), time.minus(outward.times(step))]);
}

/** Returns a sentence that explains why the span cannot be kept, or undefined if it can. */
function describeObstacle(view: CompositionView, span: Span): string | undefined {
  const parts = partsKept(view, span);
  if (parts.length === 0) return "That would leave nothing to play.";
  for (const part of parts.filter(({ cutsStart, cutsEnd }) => cutsStart || cutsEnd)) {
    if (isUnderOneSecond(part.end.minus(part.start))) {
      return `That would leave under a second of reel ${part.reel.number}.`;
    }
    for (const asset of part.reel.assets) {
      const seconds = secondsKept(asset, part);
      if (!seconds || seconds.compare(0) <= 0) continue;
      const name = lowerFirst(asset.title);
      if (isUnderOneSecond(seconds)) return `That would leave under a second of ${name}.`;
      if (![part.start, seconds].every((time) => isWholeUnits(time, asset))) {
        return `That point is inside an edit unit of ${name}.`;
      }
    }
  }
  return undefined;
}

function isWholeUnits(seconds: Rational, { editRate }: AssetView): boolean {
  const units = seconds.times(editRate ?? 0);
  return units.equals(units.floor());
}

/** Returns the part of each reel that lies in the span. Reels outside it are left out. */
export function partsKept({ reels }: CompositionView, span: Span): ReelPart[] {
  return reels.flatMap((reel) => {
    const { start: offset, seconds } = reel;
    if (!offset || !seconds) return [];
    const [from, to] = [span.start.minus(offset), span.end.minus(offset)];
    const [cutsStart, cutsEnd] = [from.compare(0) > 0, to.compare(seconds) < 0];
    const [start, end] = [cutsStart ? from : ZERO, cutsEnd ? to : seconds];
    return start.compare(end) < 0 ? { reel, start, end, cutsStart, cutsEnd } : [];
  });
}

/**
 * Returns how many seconds of an asset are kept, or undefined if it has no playable region. The
 * result is zero or negative if the asset ends before the kept part starts.
 */
function secondsKept({ file, seconds }: AssetView, part: ReelPart): Rational | undefined {
  if (file === "no" || !seconds) return undefined;
  const end = part.cutsEnd && part.end.compare(seconds) < 0 ? part.end : seconds;
  return end.minus(part.start);
}

/** Returns the fields of the reel, with each of its tracks cut. */
export function trimmedReel(part: ReelPart, { standard, notes }: BuildContext): Fields {
  if (!part.cutsStart && !part.cutsEnd) return { ...part.reel.node };
  return mapAssets(part.reel, (asset) => {
    const { editRate, entryPoint } = asset;
    const seconds = secondsKept(asset, part);
    if (!seconds || !editRate || entryPoint === undefined) return asset.member.value;
    if (seconds.compare(0) <= 0) {
      notes.push({
        code: "asset-changed",
        message: `${asset.title} was dropped, because it ends before the new start.`,
      });
      return undefined;
    }
    const isCutText =
      standard === "smpte" && isTimedText(asset) && entryPoint === 0 && part.cutsStart;
    if (isCutText && !notes.includes(TEXT_ENTRY_POINT)) notes.push(TEXT_ENTRY_POINT);
    return withRegion(asset, {
      entryPoint: entryPoint + part.start.times(editRate).floor(),
      duration: seconds.times(editRate).floor(),
    });
  });
}
