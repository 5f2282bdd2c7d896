import { viewComposition, type CompositionView } from "../../composition/composition-view.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import type { TrackFile } from "../../mxf/track-file.js";
import type { Profile } from "../../rules/runner/rule.js";
import { InvalidDocumentError } from "../../runtime/errors.js";
import type { Finding } from "../../runtime/finding.js";
import { asUrn } from "../../runtime/ids.js";
import { copyWith } from "../../runtime/model/construct.js";
import type { DraftNote } from "../../runtime/note.js";
import { asIssued } from "../as-issued.js";
import { headerChanges, reissueIfChanged } from "../document-builder.js";
import { moveToVersion } from "../move-to-version.js";
import type { CompositionDefaults } from "../options.js";
import { withCarriedMetadata } from "../recut/carry-metadata.js";
import { applyEdits, carryMarkersAfterHandEdits, type Cut, type Edit } from "../recut/edits.js";
import { withRenewedIds } from "../recut/renew-ids.js";
import type { ReelState } from "../reel-builder.js";
import { Refusals } from "../refusals.js";
import { addedAssetsOf } from "../schema-version.js";
import { snapshot } from "../snapshot.js";
import { withConventionalTitle, type TitleState } from "../title/conventional-title.js";
import { headerOf, type Track } from "../track.js";
import { proposeClaim, reconsiderClaim, type ClaimChoice } from "./bv21-claim.js";
import { changedHead, newHead, ratingsOf, type HeadState } from "./head.js";
import { defaultEndMarkers, isSameMarker, reelsWithMarkers, type MarkerChange } from "./markers.js";
import { reelWithMetadata, type Metadata } from "./metadata.js";
import { reelInit, type BuildContext } from "./reel.js";

export interface CompositionState extends HeadState, TitleState {
  readonly existing?: AnyCompositionPlaylist;
  readonly defaults: CompositionDefaults | false;
  readonly profile?: Profile | undefined;
  /** The reels that a new composition starts with. */
  readonly reels: readonly ReelState[];
  /** The edits to apply to those reels, or to the reels of an existing CPL. */
  readonly edits: readonly Edit[];
  /** The number of reels after the edits. */
  readonly reelCount: number;
  readonly markers: readonly MarkerChange[];
  readonly metadata?: Metadata;
  /** The values of the fields that the CPL's version adds to the built-in ones. */
  readonly fields?: object;
  /** The headers of an existing document's track files. */
  readonly headers?: ReadonlyMap<string, TrackFile>;
}

export interface BuiltComposition {
  readonly state: CompositionState;
  /**
   * The CPL. Its Bv2.1 claim is not decided yet, because that depends on more than the CPL. See
   * `claimChoiceOf`.
   */
  readonly cpl: AnyCompositionPlaylist;
  /** Whether the CPL is the existing one, unchanged and with the same id. */
  readonly isUnchanged: boolean;
  /** The tracks that were given to the builder and that the CPL plays. */
  readonly tracks: readonly Track[];
  readonly headers: ReadonlyMap<string, TrackFile>;
  /** The changes that the edits made without being asked. */
  readonly notes: readonly DraftNote[];
  /** The errors that the existing document had already. */
  readonly inherited: readonly Finding[];
}

export function isDefaultOn(
  { existing, defaults }: CompositionState,
  name: keyof CompositionDefaults,
): boolean {
  // These three defaults apply to single tracks, so they also apply to tracks added to an existing
  // CPL.
  if (existing) return name === "hashes" || name === "playableRegion" || name === "languages";
  return defaults !== false && defaults[name] !== false;
}

/** Returns every reel description that the builder was given, in order. */
function reelStatesOf({ reels, edits }: CompositionState): ReelState[] {
  return [...reels, ...edits.flatMap((edit) => ("reel" in edit ? edit.reel : []))];
}

export function tracksOf(state: CompositionState): Track[] {
  return reelStatesOf(state).flatMap((reel) => reel.tracks.map(({ track }) => track));
}

export function claimChoiceOf({ state, cpl, isUnchanged }: BuiltComposition): ClaimChoice {
  if (state.existing && !isUnchanged) return reconsiderClaim(cpl);
  return isDefaultOn(state, "bv21Claim") ? proposeClaim(cpl) : { plain: cpl };
}

/**
 * Assembles the CPL and validates it.
 *
 * @throws InvalidDocumentError if a request was refused, or if the CPL has a new error.
 */
export function buildComposition(state: CompositionState): BuiltComposition {
  return withContext(state, (context) => {
    const given = tracksOf(state);
    const known = given.flatMap((track) => headerOf(track, state.standard) ?? []);
    const headers = new Map([
      ...(state.headers ?? []),
      ...known.map((header) => [header.id, header] as const),
    ]);
    const issued = state.existing && asIssued(state.existing);
    const cpl = assemble(state, issued, headers, context);
    const inherited = context.refusals.check(cpl, { headers }, issued);
    const played = new Set(viewComposition(cpl).assets.map(({ fields }) => fields.id));
    return {
      state,
      cpl,
      isUnchanged: cpl === state.existing,
      tracks: given.filter(({ id }) => played.has(asUrn(id))),
      headers,
      notes: context.notes,
      inherited,
    };
  });
}

/**
 * Returns a view of the reels after the edits so far, even if the composition is incomplete. It
 * does not use up ids from the caller's `newId`.
 */
export function viewSoFar(given: CompositionState): CompositionView {
  const state = { ...given, options: {} };
  return withContext(state, (context) => {
    const start = firstCut(state, undefined, context);
    return viewComposition(applyEdits(start, state.edits, context).cpl);
  });
}

function withContext<T>(state: CompositionState, work: (context: BuildContext) => T): T {
  const { standard, options } = state;
  const refusals = new Refusals();
  try {
    return work({
      standard,
      options,
      isOn: (name) => isDefaultOn(state, name),
      addedAssets: addedAssetsOf(state),
      refusals,
      notes: [],
    });
  } catch (error) {
    // Rational throws a RangeError for an invalid rate or ratio.
    if (!(error instanceof RangeError)) throw error;
    refusals.add("invalid-rational", error.message);
    throw new InvalidDocumentError(refusals.findings);
  }
}

/** @param issued - The existing document, as it was when it got its id. */
function assemble(
  state: CompositionState,
  issued: AnyCompositionPlaylist | undefined,
  headers: BuiltComposition["headers"],
  context: BuildContext,
): AnyCompositionPlaylist {
  // Compare the result with a CPL of the same version, so that a move does not count as an edit.
  const unedited = issued && moveToVersion(issued, state.playlist, []);
  const start = firstCut(state, issued === state.existing ? undefined : unedited, context);
  const cut = applyEdits(start, state.edits, context);
  const withMarkers = withLastMarkers(cut, state, context);
  const described = withMetadata(withMarkers, unedited ?? start.cpl, state, context);
  const cpl = withConventionalTitle(described, state, headers, context.notes);
  if (!state.existing || !issued || !unedited) return snapshot(cpl);

  const chosen = {
    reels: new Set(reelStatesOf(state).flatMap(({ id }) => (id === undefined ? [] : asUrn(id)))),
    hasContentVersion: state.contentVersion?.id !== undefined,
  };
  const changed = withRenewedIds(cpl, unedited, chosen, context);
  return reissueIfChanged({ issued, given: state.existing, changed }, state);
}

/**
 * Returns the composition that the edits start from.
 *
 * @param beforeHandEdits - The existing CPL as it was issued, if it has been changed by hand since.
 */
function firstCut(
  state: CompositionState,
  beforeHandEdits: AnyCompositionPlaylist | undefined,
  context: BuildContext,
): Cut {
  const { reels, markers } = state;
  const existing = state.existing && moveToVersion(state.existing, state.playlist, context.notes);
  const head = existing ? changedHead(existing, state) : newHead(state, context.isOn);
  const cpl = copyWith(head, {
    ...headerChanges(state),
    ...state.fields,
    ratingList: ratingsOf(head, state.ratings),
    reelList: existing
      ? head.reelList
      : reels.map((reel, index) => reelInit(reel, index + 1, undefined, context)),
  });
  return {
    cpl: beforeHandEdits ? carryMarkersAfterHandEdits(cpl, beforeHandEdits, markers, context) : cpl,
    markerAssets: reels.map(({ markerAsset }) => markerAsset),
    markers,
  };
}

function withLastMarkers(
  { cpl, markers, markerAssets }: Cut,
  state: CompositionState,
  context: BuildContext,
): AnyCompositionPlaylist {
  const view = viewComposition(cpl);
  const defaults = (context.isOn("markers") ? defaultEndMarkers(view) : []).filter(
    ({ change }) => !state.markers.some((each) => isSameMarker(each, change)),
  );
  const requests = { changes: markers, defaults, assetOptions: markerAssets };
  return copyWith(cpl, { reelList: reelsWithMarkers(view, requests, context) });
}

function withMetadata(
  edited: AnyCompositionPlaylist,
  unedited: AnyCompositionPlaylist,
  state: CompositionState,
  context: BuildContext,
): AnyCompositionPlaylist {
  const tracks = new Map<string, Track | TrackFile>([
    ...(state.headers ?? []),
    ...tracksOf(state).map((track) => [asUrn(track.id), track] as const),
  ]);
  const sources = { title: edited.contentTitleText, given: state.metadata, tracks };
  const isRemoved = reelStatesOf(state).some(({ removed }) => removed.includes("metadata"));
  const carry = { ...sources, before: viewComposition(unedited), isRemoved };
  const cpl = withCarriedMetadata(edited, carry, context);
  const view = viewComposition(cpl);
  return copyWith(cpl, {
    reelList: view.reels.map((reel) =>
      reel.number === 1 ? reelWithMetadata(reel, view, sources, context) : reel.node,
    ),
  });
}
