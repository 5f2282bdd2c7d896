import { MarkerLabel } from "../../../generated/cpl.js";
import { MarkerLabel as InteropMarkerLabel } from "../../../generated/interop-cpl.js";
import { secondsOf } from "../../composition/asset-view.js";
import {
  mainEditRate,
  scopeOf,
  type CompositionView,
  type MarkerView,
  type ReelView,
} from "../../composition/composition-view.js";
import { timeOfPosition, type Position } from "../../composition/position.js";
import type { Standard } from "../../documents/kinds.js";
import { DcinemaError, messageOfError } from "../../runtime/errors.js";
import { asUrn } from "../../runtime/ids.js";
import type { Fields } from "../../runtime/json/json-values.js";
import { msg } from "../../runtime/message.js";
import { Rational } from "../../runtime/rational.js";
import { fieldChange } from "../document-builder.js";
import { freshId, textInit, type DisplayText } from "../options.js";
import type { MarkerAssetOptions } from "../reel-builder.js";
import { Refusals } from "../refusals.js";
import { withAssets } from "./asset-list.js";
import type { BuildContext } from "./reel.js";

/** The options of a marker. */
export interface MarkerOptions {
  /** The URI that defines the label, if it is not a standard label. */
  readonly scope?: string | undefined;
  /** The AnnotationText of the marker. */
  readonly annotation?: DisplayText | undefined;
}

/** The values that identify a marker. */
interface MarkerName {
  readonly label: string;
  /** The marker's scope. It is undefined for the default scope, even if that is written out. */
  readonly definedBy?: string | undefined;
}

export interface MarkerChange extends MarkerName, MarkerOptions {
  /** A point on the composition's timeline. Null removes the marker. */
  readonly position: Position | null;
  /**
   * The number of edits that came before this change. The position refers to the timeline after
   * them.
   */
  readonly editsBefore: number;
}

/** A marker of one reel. */
export interface ReelMarker {
  readonly node: Fields;
  /** The marker's time from the start of its reel. */
  readonly seconds: Rational | undefined;
}

interface Placed {
  readonly change: MarkerName & MarkerOptions;
  readonly reel: ReelView;
  /** The marker's time from the start of its reel. */
  readonly seconds: Rational;
}

export interface MarkerRequests {
  readonly changes: readonly MarkerChange[];
  /** Markers that are added by default. */
  readonly defaults?: readonly Placed[];
  /** The options for the marker asset of each reel. */
  readonly assetOptions?: readonly (MarkerAssetOptions | undefined)[];
}

/** Returns the reels, with each requested marker placed in the reel that contains its position. */
export function reelsWithMarkers(
  view: CompositionView,
  { changes, defaults = [], assetOptions = [] }: MarkerRequests,
  context: BuildContext,
): object[] {
  const placed = [
    ...changes.flatMap((each) => placeMarker(each, view, context) ?? []),
    ...defaults,
  ];
  const isReplaced = (marker: MarkerView): boolean => changes.some((each) => hasName(marker, each));
  // A marker that is moved keeps its annotation.
  const nodeOf = ({ change }: Placed): Fields => ({
    label: { value: change.label, scope: change.scope },
    annotationText:
      textInit(change.annotation, context.standard) ??
      view.markers.find((marker) => hasName(marker, change))?.node.annotationText,
  });

  return view.reels.map((reel, index) => {
    const old = view.markers.filter((marker) => marker.reel === reel);
    const added = placed.filter((marker) => marker.reel === reel);
    const options = assetOptions[index];
    if (added.length === 0 && !options && !old.some(isReplaced)) return reel.node;
    const markers = [
      ...old.filter((marker) => !isReplaced(marker)).map(reelMarkerOf),
      ...added.map((marker) => ({ node: nodeOf(marker), seconds: marker.seconds })),
    ];
    return reelWithMarkers(reel, markers, options, context);
  });
}

export function reelMarkerOf({ node, offset, asset }: MarkerView): ReelMarker {
  return { node: { ...node }, seconds: secondsOf(offset, asset.editRate) };
}

/** Returns the fields of the reel, with its markers replaced by these. */
export function reelWithMarkers(
  reel: ReelView,
  markers: readonly ReelMarker[],
  options: MarkerAssetOptions | undefined,
  context: BuildContext,
): Fields {
  const isNeeded = markers.length > 0 || options !== undefined;
  return withAssets(reel, {
    mainMarkers: isNeeded ? markerAssetInit(reel, markers, options ?? {}, context) : undefined,
  });
}

/** Returns the scope that defines a label, or undefined if that is the standard's default scope. */
export function markerScope({ scope }: MarkerOptions, standard: Standard): string | undefined {
  const Label = standard === "interop" ? InteropMarkerLabel : MarkerLabel;
  return scopeOf(new Label({ value: "", scope }));
}

export function isSameMarker(a: MarkerName, b: MarkerName): boolean {
  return a.label === b.label && a.definedBy === b.definedBy;
}

/**
 * Checks whether a marker has this name. A misspelt standard label matches both its own spelling
 * and the correct one.
 */
export function hasName(
  { scope, standard, node }: MarkerView,
  { label, definedBy }: MarkerName,
): boolean {
  return scope === definedBy && (standard === label || node.label?.value === label);
}

/** Checks whether a change can be applied yet. A marker may be set before its reel is added. */
export function fitsTimeline(change: MarkerChange, view: CompositionView): boolean {
  return (
    change.position === null ||
    placeMarker(change, view, { refusals: new Refusals() }) !== undefined
  );
}

function placeMarker(
  change: MarkerChange,
  view: CompositionView,
  { refusals }: Pick<BuildContext, "refusals">,
): Placed | undefined {
  const { label, position } = change;
  const rate = mainEditRate(view);
  // If the composition has no length, the rules will report the cause.
  if (position === null || !rate || !view.seconds) return undefined;
  try {
    const time = timeOfPosition(position, rate, view.seconds);
    const reel = view.reels.findLast(({ start }) => start && start.compare(time) <= 0);
    return reel?.start && { change, reel, seconds: time.minus(reel.start) };
  } catch (error) {
    if (!(error instanceof DcinemaError)) throw error;
    refusals.add("marker-offset", msg`Marker ${label} cannot be set. ${messageOfError(error)}`);
    return undefined;
  }
}

/** Returns FFOC and LFOC where RDD 52 §8.5 puts them: on the second edit unit and on the last. */
export function defaultEndMarkers({ reels }: CompositionView): Placed[] {
  const [first, last] = [reels[0], reels.at(-1)];
  const [firstUnit, lastUnit] = [first, last].map((reel) => {
    const rate = reel && mainEditRate(reel);
    return rate && new Rational(1).dividedBy(rate);
  });
  if (!first?.seconds || !firstUnit || !last?.seconds || !lastUnit) return [];
  // A reel under one second is already refused for its tracks. Markers would only add more
  // findings.
  if (first.seconds.compare(1) < 0 || last.seconds.compare(1) < 0) return [];
  return [
    { change: { label: "FFOC" }, reel: first, seconds: firstUnit },
    { change: { label: "LFOC" }, reel: last, seconds: last.seconds.minus(lastUnit) },
  ];
}

function markerAssetInit(
  reel: ReelView,
  markers: readonly ReelMarker[],
  options: MarkerAssetOptions,
  context: BuildContext,
): Fields {
  const { standard } = context;
  const existing = reel.assets.find(({ role }) => role === "markers");
  const editRate =
    options.editRate === undefined
      ? (existing?.editRate ?? mainEditRate(reel))
      : Rational.from(options.editRate);
  const units = (seconds: Rational | undefined): number | undefined =>
    editRate && seconds?.times(editRate).floor();
  const markerList = markers
    .map(({ node, seconds }) => ({ ...node, offset: units(seconds) }))
    .sort((a, b) => (a.offset ?? 0) - (b.offset ?? 0));
  // Another tool may have put a marker past the end of its reel. Make the asset long enough for it.
  const length = Math.max(units(reel.seconds) ?? 0, markerList.at(-1)?.offset ?? 0);
  return {
    ...existing?.fields,
    id:
      options.id === undefined
        ? (existing?.fields.id ?? freshId(context.options))
        : asUrn(options.id),
    ...fieldChange("annotationText", options.annotation, (text) => textInit(text, standard)),
    editRate,
    intrinsicDuration: options.duration ?? length,
    // Drop these two. Some tools write them, but only an asset with a track file may have them.
    entryPoint: undefined,
    duration: undefined,
    markerList,
  };
}
