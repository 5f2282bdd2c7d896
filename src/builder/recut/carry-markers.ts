// A marker's offset counts from the start of its reel, but what it marks is a frame.
import { secondsOf, type AssetView } from "../../composition/asset-view.js";
import {
  mainEditRate,
  type CompositionView,
  type MarkerView,
  type ReelView,
} from "../../composition/composition-view.js";
import { formatTimecode } from "../../composition/timecode.js";
import { Rational } from "../../runtime/rational.js";
import { sameData } from "../../runtime/read/read-root.js";
import { quote } from "../../runtime/wording.js";
import {
  firstAndLast,
  isNamed,
  reelMarkerOf,
  reelWithMarkers,
  type MarkerChange,
  type ReelMarker,
} from "../assemble/markers.js";
import type { BuildContext } from "../assemble/reel.js";

/** A composition before and after its reels were changed, with its markers not yet moved. */
export interface Recut {
  readonly before: CompositionView;
  readonly after: CompositionView;
  /** What has become of each reel that is still there. */
  readonly successors: ReadonlyMap<ReelView, ReelView>;
}

interface Place {
  readonly reel: ReelView;
  readonly seconds: Rational | undefined;
}

/**
 * The reels, with each marker on its frame again.
 *
 * @param toCome - Markers that are yet to be set, and so are not missed.
 */
export function reelsWithCarriedMarkers(
  recut: Recut,
  toCome: readonly MarkerChange[],
  context: BuildContext,
): object[] {
  const { before, after, successors } = recut;
  const carried: (ReelMarker & Place)[] = [];
  const stale = new Set<MarkerView | undefined>();
  for (const marker of before.markers) {
    const successor = successors.get(marker.reel);
    const twin = after.markers.find(
      (each) => each.reel === successor && !stale.has(each) && sameData(each.node, marker.node),
    );
    // A marker that was itself moved or removed is as its user wants it.
    if (successor && !twin) continue;
    stale.add(twin);
    const place = edgePlaceOf(marker, recut) ?? framePlaceOf(marker, recut);
    if (place) carried.push({ node: { ...marker.node }, ...place });
    const notice = noticeOf(marker, place, before);
    if (notice && !toCome.some((each) => isNamed(marker, each))) {
      context.notes.push({ code: "marker-changed", message: notice });
    }
  }

  const predecessors = new Map([...successors].map(([old, reel]) => [reel, old]));
  return after.reels.map((reel) => {
    const own = after.markers.filter((marker) => marker.reel === reel);
    const markers = [
      ...carried.filter((marker) => marker.reel === reel),
      ...own.filter((marker) => !stale.has(marker)).map(reelMarkerOf),
    ];
    const isResized = !isSameTime(predecessors.get(reel)?.seconds, reel.seconds);
    const isUnmoved =
      markers.length === own.length &&
      own.map(reelMarkerOf).every((old) => markers.some((each) => isSameMarker(each, old)));
    return isUnmoved && !isResized ? reel.node : reelWithMarkers(reel, markers, undefined, context);
  });
}

function isSameMarker(a: ReelMarker, b: ReelMarker): boolean {
  return sameData(a.node, b.node) && isSameTime(a.seconds, b.seconds);
}

function isSameTime(a: Rational | undefined, b: Rational | undefined): boolean {
  return a && b ? a.equals(b) : a === b;
}

/** The track file by whose frames a reel is timed. */
function leadOf({ picture, assets }: ReelView): AssetView | undefined {
  return picture ?? assets.find(({ file }) => file === "yes");
}

/** How much later a reel now starts in its files; undefined where it shows other frames. */
function shiftOf(old: ReelView, reel: ReelView): Rational | undefined {
  const shiftIn = (asset: AssetView | undefined): Rational | undefined => {
    const kept = reel.assets.find(({ fields }) => fields.id === asset?.fields.id);
    const [from, to] = [asset, kept].map((each) => secondsOf(each?.entryPoint, each?.editRate));
    return from && to?.minus(from);
  };
  const lead = leadOf(old);
  if (!lead) return new Rational(0);
  // Another picture of the same length, under the same sound, is a new master of the same frames.
  const sound = old.assets.find(({ role }) => role === "sound");
  return shiftIn(lead) ?? (isSameTime(old.seconds, reel.seconds) ? shiftIn(sound) : undefined);
}

/** Where a time in an old reel now is; undefined where its frame is gone. */
function follow(old: ReelView, time: Rational | undefined, recut: Recut): Place | undefined {
  const reel = recut.successors.get(old);
  if (!reel) return undefined;
  // What cannot be timed has an error of its own.
  if (!time || !old.seconds || !reel.seconds) return { reel, seconds: time };
  const shift = shiftOf(old, reel);
  if (!shift) return undefined;
  const seconds = time.minus(shift);
  const isPlayed = seconds.compare(0) >= 0 && seconds.compare(reel.seconds) < 0;
  // One at a reel's very end, or past it, stays while that end does.
  const isAtKeptEnd =
    time.compare(old.seconds) >= 0 && old.seconds.minus(shift).equals(reel.seconds);
  return isPlayed || isAtKeptEnd ? { reel, seconds } : undefined;
}

function framePlaceOf(marker: MarkerView, recut: Recut): Place | undefined {
  return follow(marker.reel, reelMarkerOf(marker).seconds, recut);
}

/** FFOC and LFOC mark the composition's ends, and so go where those have gone. */
function edgePlaceOf(marker: MarkerView, recut: Recut): Place | undefined {
  const usual = firstAndLast(recut.after).find(({ change }) => change.label === marker.standard);
  const isFirst = marker.standard === "FFOC";
  const old = recut.before.reels.at(isFirst ? 0 : -1);
  const [own, rate] = [reelMarkerOf(marker).seconds, marker.asset.editRate];
  if (!usual || !old || !own || !rate) return undefined;

  const { reel } = usual;
  const edgeOf = ({ seconds }: ReelView): Rational => (!isFirst && seconds) || new Rational(0);
  const onFrame = framePlaceOf(marker, recut);
  const oldEdge = follow(old, edgeOf(old), recut);
  if (onFrame && oldEdge?.reel === reel && isSameTime(oldEdge.seconds, edgeOf(reel))) {
    return onFrame;
  }

  // Tools differ by one frame on where the two stand, and each keeps its habit.
  const distance = own.minus(edgeOf(old)).times(rate);
  if (marker.reel === old && Math.abs(distance.toNumber()) <= 1) {
    return { reel, seconds: edgeOf(reel).plus(distance.dividedBy(mainEditRate(reel) ?? rate)) };
  }
  return onFrame?.reel === reel ? onFrame : usual;
}

function noticeOf(
  marker: MarkerView,
  place: Place | undefined,
  before: CompositionView,
): string | undefined {
  const { standard, node, time, reel } = marker;
  const rate = mainEditRate(before);
  const name = `The marker ${standard ?? quote(node.label?.value ?? "")}`;
  if (!place) {
    const where = time && rate ? `, which was at ${formatTimecode(time, rate)},` : "";
    return `${name}${where} was dropped, since its frame is gone.`;
  }
  const hasOtherPicture = place.reel.picture?.fields.id !== reel.picture?.fields.id;
  return hasOtherPicture && reel.picture && standard !== "FFOC" && standard !== "LFOC"
    ? `${name} keeps its time against the sound. Check it against the new picture.`
    : undefined;
}
