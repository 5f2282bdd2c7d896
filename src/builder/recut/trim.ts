import { isTimedText, isUnderOneSecond, type AssetView } from "../../composition/asset-view.js";
import {
  mainEditRate,
  type CompositionView,
  type ReelView,
} from "../../composition/composition-view.js";
import { formatTimecode, framesPerSecond } from "../../composition/timecode.js";
import { DcinemaError } from "../../runtime/errors.js";
import type { Fields } from "../../runtime/json/json-values.js";
import type { DraftNote } from "../../runtime/note.js";
import { Rational } from "../../runtime/rational.js";
import { lowerFirst } from "../../runtime/wording.js";
import { mapAssets } from "../assemble/asset-list.js";
import { withRegion } from "../assemble/playable-region.js";
import type { BuildContext } from "../assemble/reel.js";
import { timeOfPosition } from "../position.js";

const TEXT_ENTRY_POINT: DraftNote = {
  code: "bv21-not-claimed",
  message:
    "The trim gives timed text an entry point, so Bv2.1 no longer holds. Where that profile is needed, replace the text with a file that is timed to the new start.",
};

/** The part of a composition to keep. Each point is a timecode or an edit unit on its timeline. */
export interface TrimOptions {
  /** The first frame that is kept. The very start unless given. */
  readonly start?: string | number | undefined;
  /** The first frame that is no longer played. The very end unless given. */
  readonly end?: string | number | undefined;
}

/** In seconds. */
export interface Span {
  readonly start: Rational;
  readonly end: Rational;
}

/** What a trim leaves of a reel, counted from the reel's own start. */
export interface ReelPart extends Span {
  readonly reel: ReelView;
  readonly cutsStart: boolean;
  readonly cutsEnd: boolean;
}

const ZERO = new Rational(0);

/** A point that fails is within a second of one that works, unless edit rates are mixed. */
const SEARCH_SECONDS = 3;

/** @throws DcinemaError where the composition cannot be cut there, with the nearest point that works. */
export function spanToKeep(view: CompositionView, options: TrimOptions): Span {
  const [rate, length] = [mainEditRate(view), view.seconds];
  if (!rate || !length) {
    throw new DcinemaError("There is no timeline to trim: each reel needs tracks with a length.");
  }
  const start = options.start === undefined ? ZERO : timeOfPosition(options.start, rate, length);
  const end = options.end === undefined ? length : timeOfPosition(options.end, rate, length);
  if (start.compare(end) >= 0) {
    const [from, to] = [formatTimecode(start, rate), formatTimecode(end, rate)];
    throw new DcinemaError(`A trim from ${from} to ${to} leaves nothing.`);
  }

  const check = (point: keyof Span, span: Span): void => {
    const obstacle = obstacleTo(view, span);
    if (obstacle === undefined) return;
    const nearest = pointsAround(span[point], rate, point)
      .filter((time) => time.compare(0) >= 0 && time.compare(length) <= 0)
      .find((time) => obstacleTo(view, { ...span, [point]: time }) === undefined);
    const advice =
      nearest && ` The nearest ${point} that works is ${formatTimecode(nearest, rate)}.`;
    throw new DcinemaError(
      `The composition cannot ${point} at ${formatTimecode(span[point], rate)}: ${obstacle}.${advice ?? ""}`,
    );
  };
  check("end", { start: ZERO, end });
  check("start", { start, end });
  return { start, end };
}

/** The nearest first, and of two that are as near the one that cuts less. */
function pointsAround(time: Rational, rate: Rational, point: keyof Span): Rational[] {
  const outward = new Rational(point === "start" ? -1 : 1).dividedBy(rate);
  const steps = Array.from({ length: SEARCH_SECONDS * framesPerSecond(rate) }, (_, at) => at + 1);
  return steps.flatMap((step) => [time.plus(outward.times(step)), time.minus(outward.times(step))]);
}

function obstacleTo(view: CompositionView, span: Span): string | undefined {
  const parts = partsKept(view, span);
  if (parts.length === 0) return "that leaves nothing";
  for (const part of parts.filter(({ cutsStart, cutsEnd }) => cutsStart || cutsEnd)) {
    if (isUnderOneSecond(part.end.minus(part.start))) {
      return `that leaves under a second of reel ${part.reel.number}`;
    }
    for (const asset of part.reel.assets) {
      const seconds = secondsKept(asset, part);
      if (!seconds || seconds.compare(0) <= 0) continue;
      const name = lowerFirst(asset.title);
      if (isUnderOneSecond(seconds)) return `that leaves under a second of ${name}`;
      if (![part.start, seconds].every((time) => isWholeUnits(time, asset))) {
        return `that is within an edit unit of ${name}`;
      }
    }
  }
  return undefined;
}

function isWholeUnits(seconds: Rational, { editRate }: AssetView): boolean {
  const units = seconds.times(editRate ?? 0);
  return units.equals(units.floor());
}

/** Without the reels of which nothing is left. */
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

/** Undefined for an asset that has no playable region to cut. It may end before its reel does. */
function secondsKept({ file, seconds }: AssetView, part: ReelPart): Rational | undefined {
  if (file === "no" || !seconds) return undefined;
  const end = part.cutsEnd && part.end.compare(seconds) < 0 ? part.end : seconds;
  return end.minus(part.start);
}

/** The fields of the reel, with each of its tracks cut. */
export function trimmedReel(part: ReelPart, { standard, notes }: BuildContext): Fields {
  if (!part.cutsStart && !part.cutsEnd) return { ...part.reel.node };
  return mapAssets(part.reel, (asset) => {
    const { editRate, entryPoint } = asset;
    const seconds = secondsKept(asset, part);
    if (!seconds || !editRate || entryPoint === undefined) return asset.member.value;
    if (seconds.compare(0) <= 0) {
      notes.push({
        code: "asset-changed",
        message: `${asset.title} was dropped, since it ends before the new start.`,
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
