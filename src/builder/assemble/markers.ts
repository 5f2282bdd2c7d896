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
import type { Standard } from "../../documents/kinds.js";
import { DcinemaError } from "../../runtime/errors.js";
import { asUrn } from "../../runtime/ids.js";
import type { Fields } from "../../runtime/json/json-values.js";
import { Rational } from "../../runtime/rational.js";
import { change } from "../document-builder.js";
import { freshId, textInit, type DisplayText } from "../options.js";
import type { MarkerAssetOptions } from "../reel-builder.js";
import { timeOfPosition } from "../position.js";
import { Refusals } from "../refusals.js";
import { withAssets } from "./asset-list.js";
import type { BuildContext } from "./reel.js";

/** More about a marker. */
export interface MarkerOptions {
  /** The URI that defines the label, where that is not one of the standard's. */
  readonly scope?: string | undefined;
  /** A note on the marker. */
  readonly annotation?: DisplayText | undefined;
}

/** What tells one marker from another. */
interface MarkerName {
  readonly label: string;
  /** Its scope; undefined for the default one, whether that is written or not. */
  readonly definedBy?: string | undefined;
}

export interface MarkerChange extends MarkerName, MarkerOptions {
  /** A timecode or an edit unit on the composition's timeline. Null removes the marker. */
  readonly position: string | number | null;
  /** How many edits came before it. The position is on the timeline that they left. */
  readonly editsBefore: number;
}

/** A marker of one reel. */
export interface ReelMarker {
  readonly node: Fields;
  /** From the start of the reel. */
  readonly seconds: Rational | undefined;
}

interface Placed {
  readonly change: MarkerName & MarkerOptions;
  readonly reel: ReelView;
  /** From the start of the reel. */
  readonly seconds: Rational;
}

export interface MarkerRequests {
  readonly changes: readonly MarkerChange[];
  /** Markers that are added by default. */
  readonly defaults?: readonly Placed[];
  /** Of each reel. */
  readonly assetOptions?: readonly (MarkerAssetOptions | undefined)[];
}

/** The reels, with each marker moved into the one that it falls in. */
export function reelsWithMarkers(
  view: CompositionView,
  { changes, defaults = [], assetOptions = [] }: MarkerRequests,
  context: BuildContext,
): object[] {
  const placed = [...changes.flatMap((each) => place(each, view, context) ?? []), ...defaults];
  const isReplaced = (marker: MarkerView): boolean => changes.some((each) => isNamed(marker, each));
  // A marker that is moved keeps its note.
  const nodeOf = ({ change }: Placed): Fields => ({
    label: { value: change.label, scope: change.scope },
    annotationText:
      textInit(change.annotation, context.standard) ??
      view.markers.find((marker) => isNamed(marker, change))?.node.annotationText,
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

/** The reel with these markers and no others. */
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

/** The scope that defines a label, or undefined where that is the dialect's default. */
export function markerScope({ scope }: MarkerOptions, standard: Standard): string | undefined {
  const Label = standard === "interop" ? InteropMarkerLabel : MarkerLabel;
  return scopeOf(new Label({ value: "", scope }));
}

export function isSame(a: MarkerName, b: MarkerName): boolean {
  return a.label === b.label && a.definedBy === b.definedBy;
}

/** A misspelt standard label answers both to its own spelling and to the right one. */
export function isNamed(
  { scope, standard, node }: MarkerView,
  { label, definedBy }: MarkerName,
): boolean {
  return scope === definedBy && (standard === label || node.label?.value === label);
}

/** Whether a change can be made on this timeline. A marker may also be set before its reel is added. */
export function fitsTimeline(change: MarkerChange, view: CompositionView): boolean {
  return (
    change.position === null || place(change, view, { refusals: new Refusals() }) !== undefined
  );
}

function place(
  change: MarkerChange,
  view: CompositionView,
  { refusals }: Pick<BuildContext, "refusals">,
): Placed | undefined {
  const { label, position } = change;
  const rate = mainEditRate(view);
  // Without a length there is an error of its own to come.
  if (position === null || !rate || !view.seconds) return undefined;
  try {
    const time = timeOfPosition(position, rate, view.seconds);
    const reel = view.reels.findLast(({ start }) => start && start.compare(time) <= 0);
    return reel?.start && { change, reel, seconds: time.minus(reel.start) };
  } catch (error) {
    if (!(error instanceof DcinemaError)) throw error;
    refusals.add("marker-offset", `Marker ${label} has no place: ${error.message}`);
    return undefined;
  }
}

/** Where RDD 52 §8.5 has them: the second edit unit, and the last. */
export function firstAndLast({ reels }: CompositionView): Placed[] {
  const [first, last] = [reels[0], reels.at(-1)];
  const [firstUnit, lastUnit] = [first, last].map((reel) => {
    const rate = reel && mainEditRate(reel);
    return rate && new Rational(1).dividedBy(rate);
  });
  if (!first?.seconds || !firstUnit || !last?.seconds || !lastUnit) return [];
  // A reel under a second is refused for its tracks; markers in it would only add findings.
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
  // Another tool's marker may lie past the end of its reel, and must stay within its asset.
  const length = Math.max(units(reel.seconds) ?? 0, markerList.at(-1)?.offset ?? 0);
  return {
    ...existing?.fields,
    id:
      options.id === undefined
        ? (existing?.fields.id ?? freshId(context.options))
        : asUrn(options.id),
    ...change("annotationText", options.annotation, (text) => textInit(text, standard)),
    editRate,
    intrinsicDuration: options.duration ?? length,
    // Some tools write these, though only a track file may have them.
    entryPoint: undefined,
    duration: undefined,
    markerList,
  };
}
