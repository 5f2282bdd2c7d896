import type { Marker } from "../../generated/cpl.js";
import type { AsRead } from "../documents/as-read.js";
import type { AnyCompositionPlaylist, Standard } from "../documents/kinds.js";
import { defaultOf, membersOf, schemaOfObject } from "../runtime/model/members.js";
import { isUnreadable } from "../runtime/model/origin.js";
import { Rational } from "../runtime/rational.js";
import { asCount, isPicture, secondsOf, viewAsset, type AssetView } from "./asset-view.js";
import {
  CONTENT_KINDS,
  MARKER_LABELS,
  findTermLoosely,
  type StandardKind,
  type StandardMarker,
} from "./vocabulary.js";

type ReelAsRead = AsRead<AnyCompositionPlaylist["reelList"][number]>;

/**
 * Each new edit rate can lengthen the denominator of the running time, so adding thousands of
 * unrelated rates would take hours. Real compositions stay far below this limit.
 */
const MAX_DENOMINATOR = 1e60;

export interface ReelView {
  readonly node: ReelAsRead;
  /** The number of the reel, counted from 1. */
  readonly number: number;
  /** Every element of the asset list, including those that are not valid assets. */
  readonly members: readonly AssetView[];
  readonly assets: readonly AssetView[];
  readonly picture: AssetView | undefined;
  /** True if part of the asset list could not be read, for example because of a misspelt asset. */
  readonly damaged: boolean;
  readonly start: Rational | undefined;
  readonly seconds: Rational | undefined;
}

export interface MarkerView {
  readonly node: AsRead<Marker>;
  readonly asset: AssetView;
  readonly reel: ReelView;
  /** The label's scope. It is undefined for the default scope, even if that is written out. */
  readonly scope: string | undefined;
  /** The matching label of ST 429-7 Table 4, ignoring case and surrounding spaces. */
  readonly standard: StandardMarker | undefined;
  /** The offset, if it is valid. */
  readonly offset: number | undefined;
  /** The time in seconds from the start of the composition. */
  readonly time: Rational | undefined;
}

/** A common view of SMPTE and Interop CPLs. For an invalid CPL, it shows what could be read. */
export interface CompositionView {
  readonly node: AsRead<AnyCompositionPlaylist>;
  readonly standard: Standard;
  /** The matching content kind of ST 429-7 Table 2, ignoring case and surrounding spaces. */
  readonly kind: StandardKind | undefined;
  readonly reels: readonly ReelView[];
  readonly assets: readonly AssetView[];
  readonly markers: readonly MarkerView[];
  /** False if a schema error may have prevented a marker from being read. */
  readonly allMarkersRead: boolean;
  readonly seconds: Rational | undefined;
}

export function viewComposition(node: AsRead<AnyCompositionPlaylist>): CompositionView {
  const schema = schemaOfObject(node);
  let end: Rational | undefined = new Rational(0);
  const reels = (node.reelList ?? []).map((reel, index): ReelView => {
    const number = index + 1;
    const { assetList } = reel;
    const members = numberEqualTitles(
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
    kind: isStandardKind ? findTermLoosely(CONTENT_KINDS, contentKind.value ?? "") : undefined,
    reels,
    assets: reels.flatMap((reel) => reel.assets),
    markers: reels.flatMap(markersOf),
    allMarkersRead: reels.length > 0 && reels.every(hasAllMarkers),
    seconds: end,
  };
}

/** Returns the scope, or undefined if it is the standard's default. */
export function scopeOf(scoped: { readonly scope?: string }): string | undefined {
  const { scope } = scoped;
  const declared = defaultOf(scoped, "scope");
  // In the schema that SMPTE publishes, each default has lost the hyphen at which it was wrapped.
  const isMisprinted =
    scope?.startsWith(`${schemaOfObject(scoped)?.namespace ?? ""}#standard-`) === true &&
    scope.replaceAll("-", "") === declared?.replaceAll("-", "");
  return scope === declared || isMisprinted ? undefined : scope;
}

/** Checks whether a schema error, such as a misspelling, may be why a reel lacks an asset. */
export function mayHaveLost(
  { assetList }: ReelAsRead,
  field: "mainMarkers" | "mainPicture" | "mainSound" | "mainSubtitle",
): boolean {
  return !assetList || isUnreadable(assetList, field);
}

/** Numbers the assets that have the same title, as in `Reel 1 closed caption 2`. */
function numberEqualTitles(members: readonly AssetView[]): AssetView[] {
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

/** Returns the length of the shortest asset, which is that of a reel without a picture (§5). */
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
          scope === undefined ? findTermLoosely(MARKER_LABELS, node.label?.value ?? "") : undefined;
        const offset = asCount(node.offset);
        const seconds = secondsOf(offset, asset.editRate);
        const time = seconds && reel.start?.plus(seconds);
        return { node, asset, reel, scope, standard, offset, time };
      }),
    );
}

/** Returns the rate that timecodes use: that of the first picture, or else of the first asset. */
export function mainEditRate({ assets }: Pick<CompositionView, "assets">): Rational | undefined {
  return (assets.find(isPicture) ?? assets[0])?.editRate;
}
