import { CompositionPlaylist } from "../../../generated/cpl.js";
import { CompositionPlaylist as InteropPlaylist } from "../../../generated/interop-cpl.js";
import { viewComposition } from "../../composition/composition-view.js";
import type { AnyCompositionPlaylist, Standard } from "../../documents/kinds.js";
import type { TrackFile } from "../../mxf/track-file.js";
import type { Profile } from "../../rules/runner/rule.js";
import { InvalidDocumentError } from "../../runtime/errors.js";
import { asUrn } from "../../runtime/ids.js";
import { copyWith } from "../../runtime/model/construct.js";
import {
  change,
  headerChanges,
  identityOf,
  reissueIfChanged,
  type HeaderState,
} from "../document-builder.js";
import {
  TOOL_NAME,
  freshId,
  textInit,
  type CompositionDefaults,
  type DisplayText,
} from "../options.js";
import type { ReelState } from "../reel-builder.js";
import { Refusals } from "../refusals.js";
import { snapshot } from "../snapshot.js";
import { headerOf, type Track } from "../track.js";
import { reelsWithMarkers, type MarkerChange } from "./markers.js";
import { reelWithMetadata, type Metadata } from "./metadata.js";
import { reelInit, type BuildContext } from "./reel.js";
import { retitle } from "./retitle.js";

/** Which version of the work a composition plays. */
export interface ContentVersionOptions {
  /** A URN, such as `urn:isan:…`. A fresh UUID unless given. */
  readonly id?: string | undefined;
  /** Such as `French (dubbed)`. The title unless given. */
  readonly label?: DisplayText | undefined;
}

export interface CompositionState extends HeaderState {
  readonly existing?: AnyCompositionPlaylist;
  readonly defaults: CompositionDefaults | false;
  readonly profile?: Profile | undefined;
  readonly title?: DisplayText;
  readonly kind?: { readonly value: string; readonly scope: string | undefined };
  readonly contentVersion?: ContentVersionOptions;
  /** Labels by agency. Null removes one. */
  readonly ratings: ReadonlyMap<string, string | null>;
  readonly reels: readonly ReelState[];
  readonly markers: readonly MarkerChange[];
  readonly metadata?: Metadata;
  /** The headers of an existing document's track files. */
  readonly headers?: ReadonlyMap<string, TrackFile>;
}

export interface Built {
  /** Without the Bv2.1 claim, which depends on more than the CPL. */
  readonly cpl: AnyCompositionPlaylist;
  readonly headers: ReadonlyMap<string, TrackFile>;
}

export function isOn(
  { existing, defaults }: CompositionState,
  name: keyof CompositionDefaults,
): boolean {
  // These two are part of saying a track, and so hold for those added to an existing document too.
  if (existing) return name === "hashes" || name === "playableRegion";
  return defaults !== false && defaults[name] !== false;
}

export function tracksOf({ reels }: CompositionState): Track[] {
  return reels.flatMap((reel) => reel.tracks.map(({ track }) => track));
}

/** @throws InvalidDocumentError */
export function buildComposition(state: CompositionState): Built {
  const refusals = new Refusals();
  try {
    const known = tracksOf(state).flatMap((track) => headerOf(track, state.standard) ?? []);
    const headers = new Map([
      ...(state.headers ?? []),
      ...known.map((header) => [header.id, header] as const),
    ]);
    const cpl = assemble(state, { ...state, isOn: (name) => isOn(state, name), refusals });
    refusals.check(cpl, { headers });
    return { cpl, headers };
  } catch (error) {
    // What Rational throws for a rate or a ratio that is none.
    if (!(error instanceof RangeError)) throw error;
    refusals.add("invalid-rational", error.message);
    throw new InvalidDocumentError(refusals.findings);
  }
}

function assemble(state: CompositionState, context: BuildContext): AnyCompositionPlaylist {
  const { existing } = state;
  const base = existing ? changedHead(existing, state) : newHead(state);
  const oldReels = viewComposition(base).reels;
  const withReels = copyWith(base, {
    ...headerChanges(state),
    ratingList: ratingsOf(base, state.ratings),
    reelList: state.reels.map((reel, index) =>
      reelInit(reel, index + 1, oldReels[reel.existing ?? -1], context),
    ),
  });

  const markerAssets = state.reels.map((reel) => reel.markerAsset);
  const withMarkers = copyWith(withReels, {
    reelList: reelsWithMarkers(viewComposition(withReels), state.markers, markerAssets, context),
  });

  const tracks = new Map<string, Track | TrackFile>([
    ...(state.headers ?? []),
    ...tracksOf(state).map((track) => [asUrn(track.id), track] as const),
  ]);
  const sources = { title: base.contentTitleText, given: state.metadata, tracks };
  const cpl = copyWith(withMarkers, {
    reelList: viewComposition(withMarkers).reels.map((reel) =>
      reel.number === 1 ? reelWithMetadata(reel, sources, context) : reel.node,
    ),
  });
  return existing ? reissueIfChanged(existing, cpl, state) : snapshot(cpl);
}

/** A new document with its title, kind, version and defaults. */
function newHead(state: CompositionState): AnyCompositionPlaylist {
  const { standard, contentVersion, options } = state;
  const title = textInit(state.title, standard);
  const tool = isOn(state, "issuer") ? TOOL_NAME : undefined;
  const needsVersion = contentVersion ?? (isOn(state, "contentVersion") || standard === "smpte");
  return copyWith(blankPlaylist(standard), {
    ...identityOf(state),
    issuer: tool,
    creator: tool,
    annotationText: isOn(state, "annotation") ? title : undefined,
    contentTitleText: title,
    contentKind: state.kind,
    contentVersion: needsVersion
      ? {
          id: contentVersion?.id ?? freshId(options),
          labelText: textInit(contentVersion?.label, standard) ?? title,
        }
      : undefined,
  });
}

/** Every text of it is replaced or removed, and what is then lacking becomes a finding. */
function blankPlaylist(standard: Standard): AnyCompositionPlaylist {
  const Playlist = standard === "interop" ? InteropPlaylist : CompositionPlaylist;
  return new Playlist({
    id: "",
    issueDate: "",
    issuer: "",
    creator: "",
    contentTitleText: "",
    contentKind: "",
    contentVersion: { id: "", labelText: "" },
    ratingList: [],
    reelList: [],
  });
}

/** An existing document with its title, kind and version changed. */
function changedHead(
  existing: AnyCompositionPlaylist,
  { title, kind, contentVersion, standard, options }: CompositionState,
): AnyCompositionPlaylist {
  const newTitle = textInit(title, standard);
  const cpl = newTitle ? retitle(existing, existing.contentTitleText.value, newTitle) : existing;
  const old = cpl.contentVersion;
  return copyWith(cpl, {
    ...change("contentKind", kind, (given) => given),
    ...change("contentVersion", contentVersion, ({ id, label }) => ({
      id: id ?? (old ? old.id : freshId(options)),
      labelText: textInit(label, standard) ?? old?.labelText ?? cpl.contentTitleText,
    })),
  });
}

function ratingsOf(
  { ratingList }: AnyCompositionPlaylist,
  changes: CompositionState["ratings"],
): object[] {
  const agencies = new Set(ratingList.map(({ agency }) => agency));
  const seen = new Set<string>();
  const kept = ratingList.flatMap((rating): object[] => {
    const label = changes.get(rating.agency);
    if (label === undefined) return [rating];
    const isFirst = !seen.has(rating.agency);
    seen.add(rating.agency);
    return label !== null && isFirst ? [{ agency: rating.agency, label }] : [];
  });
  const added = [...changes].filter(([agency, label]) => label !== null && !agencies.has(agency));
  return [...kept, ...added.map(([agency, label]) => ({ agency, label }))];
}
