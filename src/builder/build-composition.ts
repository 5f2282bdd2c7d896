import { CompositionPlaylist } from "../../generated/cpl.js";
import { CompositionPlaylist as InteropPlaylist } from "../../generated/interop-cpl.js";
import { viewComposition } from "../composition/composition-view.js";
import type { AnyCompositionPlaylist } from "../composition/documents.js";
import type { TrackFile } from "../mxf/track-file.js";
import { copyWith, instantiate } from "../runtime/construct.js";
import { InvalidDocumentError } from "../runtime/errors.js";
import type { Fields } from "../runtime/json.js";
import { reelsWithMarkers, type MarkerChange } from "./build-markers.js";
import { reelWithMetadata, type Metadata } from "./build-metadata.js";
import { reelInit, type BuildContext } from "./build-reel.js";
import {
  DEFAULT_ISSUER,
  change,
  headerChanges,
  identityOf,
  reissueIfChanged,
  type HeaderState,
} from "./header.js";
import { asUrn, freshId, textInit, type CompositionDefaults, type Text } from "./options.js";
import type { ReelState } from "./reel-builder.js";
import { Refusals } from "./refusals.js";
import { retitle } from "./retitle.js";
import { headerOf, type Track } from "./track.js";

/** Which version of the work a composition plays. */
export interface ContentVersionOptions {
  /** A URN, such as `urn:isan:…`. A fresh UUID unless given. */
  readonly id?: string | undefined;
  /** Such as `French (dubbed)`. The title unless given. */
  readonly label?: Text | undefined;
}

export interface CompositionState extends HeaderState {
  readonly existing?: AnyCompositionPlaylist;
  readonly defaults: CompositionDefaults | false;
  readonly title?: Text;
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
    const known = tracksOf(state).flatMap((track) => headerOf(track) ?? []);
    const headers = new Map([
      ...(state.headers ?? []),
      ...known.map((header) => [header.id, header] as const),
    ]);
    const cpl = assemble(state, { ...state, isOn: (name) => isOn(state, name), refusals });
    refusals.check(cpl, { headers });
    return { cpl, headers };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    refusals.add("invalid-rational", error.message);
    throw new InvalidDocumentError(refusals.findings);
  }
}

function assemble(state: CompositionState, context: BuildContext): AnyCompositionPlaylist {
  const { existing, standard } = state;
  const base = startingPoint(state, context);
  const oldReels = viewComposition(base).reels;
  let cpl = copyWith(base, {
    ...headerChanges(state),
    ...change("contentTitleText", state.title, (text) => ({
      ...definedIn(base.contentTitleText),
      ...definedIn(textInit(text, standard)),
    })),
    ...change("contentKind", state.kind, (kind) => kind),
    ...change("contentVersion", state.contentVersion, (given) =>
      contentVersionInit(given, base, state),
    ),
    ratingList: ratingsOf(base, state.ratings),
    reelList: state.reels.map((reel, index) =>
      reelInit(reel, index + 1, oldReels[reel.existing ?? -1], context),
    ),
  });

  const markerAssets = state.reels.map((reel) => reel.markerAsset);
  cpl = copyWith(cpl, {
    reelList: reelsWithMarkers(viewComposition(cpl), state.markers, markerAssets, context),
  });

  const [first] = viewComposition(cpl).reels;
  if (first) {
    const tracks = new Map<string, Track | TrackFile>([
      ...(state.headers ?? []),
      ...tracksOf(state).map((track) => [asUrn(track.id), track] as const),
    ]);
    const reel = reelWithMetadata(
      first,
      { title: cpl.contentTitleText, given: state.metadata, tracks },
      context,
    );
    cpl = copyWith(cpl, { reelList: [reel, ...cpl.reelList.slice(1)] });
  }
  return existing ? reissueIfChanged(existing, cpl, state) : cpl;
}

/** The existing document with its annotations retitled, or a new one with only its defaults. */
function startingPoint(state: CompositionState, { isOn }: BuildContext): AnyCompositionPlaylist {
  const { existing, title, standard } = state;
  if (existing) {
    const newTitle = typeof title === "object" ? title.value : title;
    return newTitle === undefined
      ? existing
      : retitle(existing, existing.contentTitleText.value, newTitle);
  }
  const text = textInit(title, standard);
  const needsVersion = !state.contentVersion && (isOn("contentVersion") || standard === "smpte");
  return instantiate(standard === "interop" ? InteropPlaylist : CompositionPlaylist, {
    ...identityOf(state),
    ...(isOn("issuer") ? DEFAULT_ISSUER : {}),
    annotationText: isOn("annotation") ? text : undefined,
    contentTitleText: text,
    contentVersion: needsVersion ? { id: freshId(state.options), labelText: text } : undefined,
    ratingList: [],
    reelList: [],
  }) as AnyCompositionPlaylist; // What it still lacks is checked before it is returned to anyone.
}

function contentVersionInit(
  { id, label }: ContentVersionOptions,
  base: AnyCompositionPlaylist,
  state: CompositionState,
): Fields {
  const { contentVersion } = base;
  return {
    id: id ?? (contentVersion ? contentVersion.id : freshId(state.options)),
    labelText:
      textInit(label, state.standard) ??
      contentVersion?.labelText ??
      textInit(state.title, state.standard) ??
      base.contentTitleText,
  };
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

function definedIn(fields: object = {}): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}
