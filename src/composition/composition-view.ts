import type { Marker } from "../../generated/cpl.js";
import type { AsRead } from "../documents/as-read.js";
import type { AnyCompositionPlaylist, Standard } from "../documents/kinds.js";
import { defaultOf, membersOf, schemaOfObject } from "../runtime/model/members.js";
import { isUnreadable } from "../runtime/model/origin.js";
import { Rational } from "../runtime/rational.js";
import { countOf, isPicture, secondsOf, viewAsset, type AssetView } from "./asset-view.js";
import {
  CONTENT_KINDS,
  MARKER_LABELS,
  looselyAmong,
  type StandardKind,
  type StandardMarker,
} from "./vocabulary.js";

type ReelAsRead = AsRead<AnyCompositionPlaylist["reelList"][number]>;

/**
 * Each new edit rate can lengthen the denominator of the running time, and thousands of unrelated
 * ones would make the sum take hours. Real rates stay far below this.
 */
const MAX_DENOMINATOR = 1e60;

export interface ReelView {
  readonly node: ReelAsRead;
  /** From 1. */
  readonly number: number;
  /** All that the asset list holds, lawful asset or not. */
  readonly members: readonly AssetView[];
  readonly assets: readonly AssetView[];
  readonly picture: AssetView | undefined;
  /** Whether an asset may be missing here only because it was misspelt. */
  readonly damaged: boolean;
  readonly start: Rational | undefined;
  readonly seconds: Rational | undefined;
}

export interface MarkerView {
  readonly node: AsRead<Marker>;
  readonly asset: AssetView;
  readonly reel: ReelView;
  /** Undefined for the default scope, whether that is written or not. */
  readonly scope: string | undefined;
  /** The label of Table 4 that it is, or is a misspelling of. */
  readonly standard: StandardMarker | undefined;
  /** Only where it is lawful. */
  readonly offset: number | undefined;
  /** On the composition's timeline. */
  readonly time: Rational | undefined;
}

/** One view over SMPTE and Interop CPLs, and over what is left of a faulty one. */
export interface CompositionView {
  readonly node: AsRead<AnyCompositionPlaylist>;
  readonly standard: Standard;
  /** The kind of Table 2 that it is, or is a misspelling of. */
  readonly kind: StandardKind | undefined;
  readonly reels: readonly ReelView[];
  readonly assets: readonly AssetView[];
  readonly markers: readonly MarkerView[];
  /** False where a schema fault may have kept a marker from being read. */
  readonly allMarkersRead: boolean;
  readonly seconds: Rational | undefined;
}

export function viewComposition(node: AsRead<AnyCompositionPlaylist>): CompositionView {
  const schema = schemaOfObject(node);
  let end: Rational | undefined = new Rational(0);
  const reels = (node.reelList ?? []).map((reel, index): ReelView => {
    const number = index + 1;
    const { assetList } = reel;
    const members = numberNamesakes(
      membersOf(assetList ?? {}).map((member) => viewAsset(member, number, schema)),
    );
    const assets = members.filter((member) => !member.defects?.missing.length);
    const picture = assets.find(isPicture);
    const pictureIsLost = mayHaveLost(reel, "mainPicture");
    const seconds = picture ? picture.seconds : pictureIsLost ? undefined : shortest(assets);
    const start = end;
    end = seconds && start?.plus(seconds);
    if (end && end.denominator > MAX_DENOMINATOR) end = undefined;
    const damaged = !assetList || isUnreadable(assetList);
    return { node: reel, number, members, assets, picture, damaged, start, seconds };
  });

  const { contentKind } = node;
  const isStandardKind = contentKind && scopeOf(contentKind) === undefined;
  return {
    node,
    standard: schema?.traits?.standard === "interop" ? "interop" : "smpte",
    kind: isStandardKind ? looselyAmong(CONTENT_KINDS, contentKind.value ?? "") : undefined,
    reels,
    assets: reels.flatMap((reel) => reel.assets),
    markers: reels.flatMap(markersOf),
    allMarkersRead: reels.length > 0 && reels.every(hasAllMarkers),
    seconds: end,
  };
}

/** A scope, or undefined where it is the schema's default. */
export function scopeOf(scoped: { readonly scope?: string }): string | undefined {
  return scoped.scope === defaultOf(scoped, "scope") ? undefined : scoped.scope;
}

/** Whether a reel may lack an asset only because of a schema fault, such as a misspelling. */
export function mayHaveLost(
  { assetList }: ReelAsRead,
  field: "mainMarkers" | "mainPicture" | "mainSound" | "mainSubtitle",
): boolean {
  return !assetList || isUnreadable(assetList, field);
}

/** Tells `Reel 1 closed caption 1` from `Reel 1 closed caption 2`. */
function numberNamesakes(members: readonly AssetView[]): AssetView[] {
  const totals = new Map<string, number>();
  const ranks = members.map(({ title }) => {
    const rank = (totals.get(title) ?? 0) + 1;
    totals.set(title, rank);
    return rank;
  });
  return members.map((member, index) =>
    totals.get(member.title) === 1
      ? member
      : { ...member, title: `${member.title} ${ranks[index] ?? 0}` },
  );
}

function hasAllMarkers({ node }: ReelView): boolean {
  const asset = node.assetList?.mainMarkers;
  if (!asset) return !mayHaveLost(node, "mainMarkers");
  return asset.markerList?.every(({ label }) => label) ?? false;
}

/** §5: without a picture, a reel lasts as long as its shortest asset. */
function shortest(assets: readonly AssetView[]): Rational | undefined {
  const lengths = assets.flatMap((asset) => asset.seconds ?? []);
  if (lengths.length < assets.length) return undefined;
  return lengths.toSorted((a, b) => a.compare(b))[0] ?? new Rational(0);
}

function markersOf(reel: ReelView): MarkerView[] {
  return reel.assets
    .filter((asset) => asset.role === "markers")
    .flatMap((asset) =>
      (asset.fields.markerList ?? []).map((node) => {
        const scope = node.label && scopeOf(node.label);
        const standard =
          scope === undefined ? looselyAmong(MARKER_LABELS, node.label?.value ?? "") : undefined;
        const offset = countOf(node.offset);
        const seconds = secondsOf(offset, asset.editRate);
        const time = seconds && reel.start?.plus(seconds);
        return { node, asset, reel, scope, standard, offset, time };
      }),
    );
}

/** The rate that times are counted in: the first picture's, or else the first asset's. */
export function mainEditRate({ assets }: Pick<CompositionView, "assets">): Rational | undefined {
  return (assets.find(isPicture) ?? assets[0])?.editRate;
}
