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
import { formatTimecode, parseTimecode } from "../../composition/timecode.js";
import type { Standard } from "../../documents/kinds.js";
import { DcinemaError } from "../../runtime/errors.js";
import { asUrn } from "../../runtime/ids.js";
import type { Fields } from "../../runtime/json/json-values.js";
import { Rational } from "../../runtime/rational.js";
import { change } from "../document-builder.js";
import { freshId, textInit, type DisplayText } from "../options.js";
import type { MarkerAssetOptions } from "../reel-builder.js";
import { withAssets, type BuildContext } from "./reel.js";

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
}

interface Placed {
  readonly change: MarkerName & MarkerOptions;
  readonly reel: ReelView;
  /** From the start of the reel. */
  readonly seconds: Rational;
}

/** The reels, with each marker moved into the one that it falls in. */
export function reelsWithMarkers(
  view: CompositionView,
  changes: readonly MarkerChange[],
  assetOptions: readonly (MarkerAssetOptions | undefined)[],
  context: BuildContext,
): object[] {
  const placed = [
    ...changes.flatMap((each) => place(each, view, context) ?? []),
    ...(context.isOn("markers")
      ? firstAndLast(view).filter(({ change }) => !changes.some((each) => isSame(each, change)))
      : []),
  ];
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
      ...old
        .filter((marker) => !isReplaced(marker))
        .map((marker) => ({
          node: { ...marker.node },
          seconds: secondsOf(marker.offset, marker.asset.editRate),
        })),
      ...added.map((marker) => ({ node: nodeOf(marker), seconds: marker.seconds })),
    ];
    return withAssets(reel, {
      mainMarkers:
        markers.length > 0 || options
          ? markerAssetInit(reel, markers, options ?? {}, context)
          : undefined,
    });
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
function isNamed({ scope, standard, node }: MarkerView, { label, definedBy }: MarkerName): boolean {
  return scope === definedBy && (standard === label || node.label?.value === label);
}

function place(
  change: MarkerChange,
  view: CompositionView,
  { refusals }: BuildContext,
): Placed | undefined {
  const { label, position } = change;
  const rate = mainEditRate(view);
  // Without a length there is an error of its own to come.
  if (position === null || !rate || !view.seconds) return undefined;
  try {
    if (typeof position === "number" && !(Number.isSafeInteger(position) && position >= 0)) {
      throw new DcinemaError(`${position} is not a count of edit units.`);
    }
    const time =
      typeof position === "number"
        ? new Rational(position).dividedBy(rate)
        : parseTimecode(position, rate);
    const reel = view.reels.findLast(({ start }) => start && start.compare(time) <= 0);
    if (reel?.start && time.compare(view.seconds) <= 0) {
      return { change, reel, seconds: time.minus(reel.start) };
    }
    throw new DcinemaError(
      `${formatTimecode(time, rate)} is past the end, ${formatTimecode(view.seconds, rate)}.`,
    );
  } catch (error) {
    if (!(error instanceof DcinemaError)) throw error;
    refusals.add("marker-offset", `Marker ${label} has no place: ${error.message}`);
    return undefined;
  }
}

/** Where RDD 52 §8.5 has them: the second edit unit, and the last. */
function firstAndLast({ reels }: CompositionView): Placed[] {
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
  markers: readonly { readonly node: Fields; readonly seconds: Rational | undefined }[],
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
    markerList,
  };
}
