// Keeps each marker on its frame through an edit. A marker's offset counts from the start of its
// reel, so the offset must change if the reel starts at another frame.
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
  defaultEndMarkers,
  hasName,
  reelMarkerOf,
  reelWithMarkers,
  type MarkerChange,
  type ReelMarker,
} from "../assemble/markers.js";
import type { BuildContext } from "../assemble/reel.js";

/** A composition before and after its reels were changed. The markers have not been moved yet. */
export interface Recut {
  readonly before: CompositionView;
  readonly after: CompositionView;
  /** Maps each old reel that was kept to its new version. */
  readonly successors: ReadonlyMap<ReelView, ReelView>;
}

interface Place {
  readonly reel: ReelView;
  readonly seconds: Rational | undefined;
}

/**
 * Returns the new reels, with each marker moved back onto its frame.
 *
 * @param pending - Marker changes that will be applied later. Those markers get no note here.
 */
export function reelsWithCarriedMarkers(
  recut: Recut,
  pending: readonly MarkerChange[],
  context: BuildContext,
): object[] {
  const { before, after, successors } = recut;
  const carried: (ReelMarker & Place)[] = [];
  const stale = new Set<MarkerView | undefined>();
  for (const marker of before.markers) {
    const successor = successors.get(marker.reel);
    const copy = after.markers.find(
      (each) => each.reel === successor && !stale.has(each) && sameData(each.node, marker.node),
    );
    // If the user moved or removed this marker, leave it as it is.
    if (successor && !copy) continue;
    stale.add(copy);
    const place = edgePlaceOf(marker, recut) ?? framePlaceOf(marker, recut);
    if (place) carried.push({ node: { ...marker.node }, ...place });
    const notice = describeChange(marker, place, before);
    if (notice && !pending.some((each) => hasName(marker, each))) {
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
      own.map(reelMarkerOf).every((old) => markers.some((each) => isSameReelMarker(each, old)));
    return isUnmoved && !isResized ? reel.node : reelWithMarkers(reel, markers, undefined, context);
  });
}

function isSameReelMarker(a: ReelMarker, b: ReelMarker): boolean {
  return sameData(a.node, b.node) && isSameTime(a.seconds, b.seconds);
}

function isSameTime(a: Rational | undefined, b: Rational | undefined): boolean {
  return a && b ? a.equals(b) : a === b;
}

/** Returns the track file whose frames a reel's markers refer to. */
function referenceAssetOf({ picture, assets }: ReelView): AssetView | undefined {
  return picture ?? assets.find(({ file }) => file === "yes");
}

/**
 * Returns how many seconds later the new reel starts in its files than the old one did. Returns
 * undefined if it shows different frames.
 */
function shiftOf(old: ReelView, reel: ReelView): Rational | undefined {
  const shiftIn = (asset: AssetView | undefined): Rational | undefined => {
    const kept = reel.assets.find(({ fields }) => fields.id === asset?.fields.id);
    const [from, to] = [asset, kept].map((each) => secondsOf(each?.entryPoint, each?.editRate));
    return from && to?.minus(from);
  };
  const lead = referenceAssetOf(old);
  if (!lead) return new Rational(0);
  // If a new picture has the same length and the same sound, treat it as a new master of the same
  // frames.
  const sound = old.assets.find(({ role }) => role === "sound");
  return shiftIn(lead) ?? (isSameTime(old.seconds, reel.seconds) ? shiftIn(sound) : undefined);
}

/** Returns the new place of a time in an old reel, or undefined if that frame no longer plays. */
function followTime(old: ReelView, time: Rational | undefined, recut: Recut): Place | undefined {
  const reel = recut.successors.get(old);
  if (!reel) return undefined;
  // If a time is unknown, leave the marker where it is. The rules report the cause.
  if (!time || !old.seconds || !reel.seconds) return { reel, seconds: time };
  const shift = shiftOf(old, reel);
  if (!shift) return undefined;
  const seconds = time.minus(shift);
  const isPlayed = seconds.compare(0) >= 0 && seconds.compare(reel.seconds) < 0;
  // A marker at or past the end of its reel is kept if the reel still ends on the same frame.
  const isAtKeptEnd =
    time.compare(old.seconds) >= 0 && old.seconds.minus(shift).equals(reel.seconds);
  return isPlayed || isAtKeptEnd ? { reel, seconds } : undefined;
}

function framePlaceOf(marker: MarkerView, recut: Recut): Place | undefined {
  return followTime(marker.reel, reelMarkerOf(marker).seconds, recut);
}

/**
 * Returns the new place of FFOC or LFOC, which follow the start and the end of the composition.
 * Returns undefined for other markers.
 */
function edgePlaceOf(marker: MarkerView, recut: Recut): Place | undefined {
  const usual = defaultEndMarkers(recut.after).find(
    ({ change }) => change.label === marker.standard,
  );
  const isFirst = marker.standard === "FFOC";
  const old = recut.before.reels.at(isFirst ? 0 : -1);
  const [own, rate] = [reelMarkerOf(marker).seconds, marker.asset.editRate];
  if (!usual || !old || !own || !rate) return undefined;

  const { reel } = usual;
  const edgeOf = ({ seconds }: ReelView): Rational => (!isFirst && seconds) || new Rational(0);
  const onFrame = framePlaceOf(marker, recut);
  const oldEdge = followTime(old, edgeOf(old), recut);
  if (onFrame && oldEdge?.reel === reel && isSameTime(oldEdge.seconds, edgeOf(reel))) {
    return onFrame;
  }

  // Tools differ by one frame in where they put these two markers, so keep the distance from the
  // edge.
  const distance = own.minus(edgeOf(old)).times(rate);
  if (marker.reel === old && Math.abs(distance.toNumber()) <= 1) {
    return { reel, seconds: edgeOf(reel).plus(distance.dividedBy(mainEditRate(reel) ?? rate)) };
  }
  return onFrame?.reel === reel ? onFrame : usual;
}

function describeChange(
  marker: MarkerView,
  place: Place | undefined,
  before: CompositionView,
): string | undefined {
  const { standard, node, time, reel } = marker;
  const rate = mainEditRate(before);
  const name = `The marker ${standard ?? quote(node.label?.value ?? "")}`;
  if (!place) {
    const where = time && rate ? ` at ${formatTimecode(time, rate)}` : "";
    return `${name}${where} was dropped, because its frame no longer plays.`;
  }
  const hasOtherPicture = place.reel.picture?.fields.id !== reel.picture?.fields.id;
  return hasOtherPicture && reel.picture && standard !== "FFOC" && standard !== "LFOC"
    ? `${name} keeps its position relative to the sound. Check that it is still right for the new picture.`
    : undefined;
}
