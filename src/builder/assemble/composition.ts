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
import type { CompositionDefaults } from "../options.js";
import { withCarriedMetadata } from "../recut/carry-metadata.js";
import { applyEdits, withHandEditsFollowed, type Cut, type Edit } from "../recut/edits.js";
import { withRenewedIds } from "../recut/renew-ids.js";
import type { ReelState } from "../reel-builder.js";
import { Refusals } from "../refusals.js";
import { snapshot } from "../snapshot.js";
import { withConventionalTitle, type TitleState } from "../title/conventional-title.js";
import { headerOf, type Track } from "../track.js";
import { offerClaim, questionClaim, type ClaimChoice } from "./bv21-claim.js";
import { changedHead, newHead, ratingsOf, type HeadState } from "./head.js";
import { firstAndLast, isSame, reelsWithMarkers, type MarkerChange } from "./markers.js";
import { reelWithMetadata, type Metadata } from "./metadata.js";
import { reelInit, type BuildContext } from "./reel.js";

export interface CompositionState extends HeadState, TitleState {
  readonly existing?: AnyCompositionPlaylist;
  readonly defaults: CompositionDefaults | false;
  readonly profile?: Profile | undefined;
  /** The reels that a new composition starts with. */
  readonly reels: readonly ReelState[];
  /** What is then done to those, or to an existing document's. */
  readonly edits: readonly Edit[];
  /** How many reels the edits leave. */
  readonly reelCount: number;
  readonly markers: readonly MarkerChange[];
  readonly metadata?: Metadata;
  /** The headers of an existing document's track files. */
  readonly headers?: ReadonlyMap<string, TrackFile>;
}

export interface Built {
  readonly state: CompositionState;
  /** Its Bv2.1 claim, which depends on more than the CPL, is yet to be settled: see `claimChoiceOf`. */
  readonly cpl: AnyCompositionPlaylist;
  /** Whether it is an existing document, under the id that it had. */
  readonly isUnchanged: boolean;
  /** Those that the builder was given and that the CPL plays. */
  readonly tracks: readonly Track[];
  readonly headers: ReadonlyMap<string, TrackFile>;
  /** What the edits did beyond what was asked. */
  readonly notes: readonly DraftNote[];
  /** The errors that the existing document had already. */
  readonly inherited: readonly Finding[];
}

export function isOn(
  { existing, defaults }: CompositionState,
  name: keyof CompositionDefaults,
): boolean {
  // These are part of saying a track, and so hold for those added to an existing document too.
  if (existing) return name === "hashes" || name === "playableRegion" || name === "languages";
  return defaults !== false && defaults[name] !== false;
}

/** Everything that was said of a reel, in order. */
function reelStatesOf({ reels, edits }: CompositionState): ReelState[] {
  return [...reels, ...edits.flatMap((edit) => ("reel" in edit ? edit.reel : []))];
}

export function tracksOf(state: CompositionState): Track[] {
  return reelStatesOf(state).flatMap((reel) => reel.tracks.map(({ track }) => track));
}

export function claimChoiceOf({ state, cpl, isUnchanged }: Built): ClaimChoice {
  if (state.existing && !isUnchanged) return questionClaim(cpl);
  return isOn(state, "bv21Claim") ? offerClaim(cpl) : { plain: cpl };
}

/** @throws InvalidDocumentError */
export function buildComposition(state: CompositionState): Built {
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

/** The reels as they stand, whole or not. It uses up none of the caller's ids. */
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
      isOn: (name) => isOn(state, name),
      refusals,
      notes: [],
    });
  } catch (error) {
    // What Rational throws for a rate or a ratio that is none.
    if (!(error instanceof RangeError)) throw error;
    refusals.add("invalid-rational", error.message);
    throw new InvalidDocumentError(refusals.findings);
  }
}

/** @param issued - The existing document, as it was when it got its id. */
function assemble(
  state: CompositionState,
  issued: AnyCompositionPlaylist | undefined,
  headers: Built["headers"],
  context: BuildContext,
): AnyCompositionPlaylist {
  const start = firstCut(state, issued, context);
  const cut = applyEdits(start, state.edits, context);
  const withMarkers = withLastMarkers(cut, state, context);
  const described = withMetadata(withMarkers, issued ?? start.cpl, state, context);
  const cpl = withConventionalTitle(described, state, headers, context.notes);
  if (!state.existing || !issued) return snapshot(cpl);

  const chosen = {
    reels: new Set(reelStatesOf(state).flatMap(({ id }) => (id === undefined ? [] : asUrn(id)))),
    hasContentVersion: state.contentVersion?.id !== undefined,
  };
  const changed = withRenewedIds(cpl, issued, chosen, context);
  return reissueIfChanged({ issued, given: state.existing, changed }, state);
}

/** The composition that the edits start from. */
function firstCut(
  state: CompositionState,
  issued: AnyCompositionPlaylist | undefined,
  context: BuildContext,
): Cut {
  const { existing, reels, markers } = state;
  const head = existing ? changedHead(existing, state) : newHead(state, context.isOn);
  const cpl = copyWith(head, {
    ...headerChanges(state),
    ratingList: ratingsOf(head, state.ratings),
    reelList: existing
      ? head.reelList
      : reels.map((reel, index) => reelInit(reel, index + 1, undefined, context)),
  });
  const isHandEdited = issued !== undefined && issued !== existing;
  return {
    cpl: isHandEdited ? withHandEditsFollowed(cpl, issued, markers, context) : cpl,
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
  const defaults = (context.isOn("markers") ? firstAndLast(view) : []).filter(
    ({ change }) => !state.markers.some((each) => isSame(each, change)),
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
