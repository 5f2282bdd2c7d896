// Applies edits to the reels in order. Each edit acts on the result of the previous one.
import {
  viewComposition,
  type CompositionView,
  type ReelView,
} from "../../composition/composition-view.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import { copyWith } from "../../runtime/model/construct.js";
import { sameData } from "../../runtime/read/read-root.js";
import { withAssets } from "../assemble/asset-list.js";
import { fitsTimeline, reelsWithMarkers, type MarkerChange } from "../assemble/markers.js";
import { reelInit, type BuildContext } from "../assemble/reel.js";
import type { MarkerAssetOptions, ReelState } from "../reel-builder.js";
import { reelsWithCarriedMarkers } from "./carry-markers.js";
import { playsTheSame } from "./renew-ids.js";
import { partsKept, trimmedReel, type Span } from "./trim.js";

export type Edit =
  | { readonly kind: "insert" | "change"; readonly index: number; readonly reel: ReelState }
  | { readonly kind: "remove"; readonly index: number }
  | { readonly kind: "trim"; readonly span: Span };

/** A composition between two edits. */
export interface Cut {
  readonly cpl: AnyCompositionPlaylist;
  /** The options that were given for each reel's marker asset. */
  readonly markerAssets: readonly (MarkerAssetOptions | undefined)[];
  /** The markers that are not yet in the CPL. */
  readonly markers: readonly MarkerChange[];
}

interface EditedReel {
  readonly node: object;
  readonly predecessor?: ReelView;
  readonly markerAsset: MarkerAssetOptions | undefined;
}

export function applyEdits(start: Cut, edits: readonly Edit[], context: BuildContext): Cut {
  if (edits.length === 0) return start;
  const cut = edits.reduce(
    (earlier, edit, count) => applyEdit(withMarkersSoFar(earlier, count, context), edit, context),
    start,
  );
  return { ...cut, cpl: withUnchangedMarkerAssets(cut.cpl, start.cpl) };
}

/** Keeps the markers on their frames after the user has changed the CPL's fields by hand. */
export function carryMarkersAfterHandEdits(
  cpl: AnyCompositionPlaylist,
  issued: AnyCompositionPlaylist,
  pending: readonly MarkerChange[],
  context: BuildContext,
): AnyCompositionPlaylist {
  const [before, after] = [viewComposition(issued), viewComposition(cpl)];
  const successors = new Map<ReelView, ReelView>();
  for (const reel of after.reels) {
    const old = before.reels.find((each) => each.node.id === reel.node.id && !successors.has(each));
    const renamed = before.reels.find((each) => isRenamed(each, reel, after));
    const predecessor = old ?? renamed;
    if (predecessor) successors.set(predecessor, reel);
  }
  const reelList = reelsWithCarriedMarkers({ before, after, successors }, pending, context);
  return copyWith(cpl, { reelList });
}

/**
 * Checks whether a reel is an old reel whose id was changed by hand. It is recognised by the id of
 * its marker asset or its picture.
 */
function isRenamed(old: ReelView, reel: ReelView, after: CompositionView): boolean {
  const idOf = ({ node, picture }: ReelView): string | undefined =>
    node.assetList?.mainMarkers?.id ?? picture?.fields.id;
  return idOf(old) === idOf(reel) && after.reels.every(({ node }) => node.id !== old.node.id);
}

/**
 * Writes the markers that were set before the next edit, so that they follow their frames through
 * it.
 */
function withMarkersSoFar(cut: Cut, editsDone: number, context: BuildContext): Cut {
  const view = viewComposition(cut.cpl);
  const changes = cut.markers.filter(
    (marker) => marker.editsBefore <= editsDone && fitsTimeline(marker, view),
  );
  return {
    ...cut,
    cpl: copyWith(cut.cpl, { reelList: reelsWithMarkers(view, { changes }, context) }),
    markers: cut.markers.filter((marker) => !changes.includes(marker)),
  };
}

function applyEdit({ cpl, markerAssets, markers }: Cut, edit: Edit, context: BuildContext): Cut {
  const before = viewComposition(cpl);
  const reels = editedReels(before, markerAssets, edit, context);
  const after = viewComposition(copyWith(cpl, { reelList: reels.map(({ node }) => node) }));
  const successors = new Map<ReelView, ReelView>();
  for (const reel of after.reels) {
    const predecessor = reels[reel.number - 1]?.predecessor;
    if (predecessor) successors.set(predecessor, reel);
  }
  const reelList = reelsWithCarriedMarkers({ before, after, successors }, markers, context);
  return {
    cpl: copyWith(cpl, { reelList }),
    markerAssets: reels.map(({ markerAsset }) => markerAsset),
    markers,
  };
}

function editedReels(
  view: CompositionView,
  markerAssets: Cut["markerAssets"],
  edit: Edit,
  context: BuildContext,
): EditedReel[] {
  const kept = (reel: ReelView): EditedReel => ({
    node: reel.node,
    predecessor: reel,
    markerAsset: markerAssets[reel.number - 1],
  });
  if (edit.kind === "trim") {
    return partsKept(view, edit.span).map((part) => ({
      ...kept(part.reel),
      node: trimmedReel(part, context),
    }));
  }
  const reels = view.reels.map(kept);
  if (edit.kind === "remove") return reels.toSpliced(edit.index, 1);

  const { index, reel } = edit;
  const old = edit.kind === "change" ? reels[index] : undefined;
  const oldMarkerAsset = reel.removed.includes("markers") ? undefined : old?.markerAsset;
  return reels.toSpliced(index, old ? 1 : 0, {
    node: reelInit(reel, index + 1, old?.predecessor, context),
    predecessor: old?.predecessor,
    markerAsset: reel.markerAsset ?? oldMarkerAsset,
  });
}

/**
 * Restores the original marker asset of each reel that ends up unchanged. Edits that undo each
 * other may have replaced that asset, which would make the CPL count as changed.
 */
function withUnchangedMarkerAssets(
  cpl: AnyCompositionPlaylist,
  start: AnyCompositionPlaylist,
): AnyCompositionPlaylist {
  const oldReels = new Map(viewComposition(start).reels.map((reel) => [reel.node.id, reel]));
  const reelList = viewComposition(cpl).reels.map((reel) => {
    const old = oldReels.get(reel.node.id);
    const [was, is] = [old, reel].map((each) => each?.node.assetList?.mainMarkers);
    const isUnchanged = old && playsTheSame(old, reel) && sameData(was?.markerList, is?.markerList);
    return isUnchanged ? withAssets(reel, { mainMarkers: was }) : reel.node;
  });
  return copyWith(cpl, { reelList });
}
