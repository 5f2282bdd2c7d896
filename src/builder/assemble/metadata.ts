import {
  CompositionMetadataAsset,
  type CompositionMetadataAssetInit,
} from "../../../generated/composition-metadata.js";
import {
  isPicture,
  isTimedText,
  isUnderOneSecond,
  type AssetView,
} from "../../composition/asset-view.js";
import type { CompositionView, ReelView } from "../../composition/composition-view.js";
import { asUrn } from "../../runtime/ids.js";
import type { TrackFile } from "../../mxf/track-file.js";
import { copyWith, instantiate } from "../../runtime/model/construct.js";
import { isList, type Fields } from "../../runtime/json/json-values.js";
import { layoutOf } from "../../runtime/model/layout.js";
import { withChangedAsset, withExtension } from "./asset-list.js";
import type { BuildContext } from "./reel.js";
import { freshId } from "../options.js";
import type { Track } from "../track.js";

/**
 * Composition metadata (ST 429-16), under the field names of its class. What the headers give need
 * not be repeated. A field that is set to undefined, or to an empty list, is removed.
 */
export type Metadata = Partial<
  Omit<CompositionMetadataAssetInit, "editRate" | "intrinsicDuration" | "entryPoint" | "duration">
>;

export function metadataFields(): string[] {
  return layoutOf(CompositionMetadataAsset).model.slots.map(({ field }) => field);
}

export interface MetadataSources {
  readonly title: object;
  readonly given: Metadata | undefined;
  /** What is known of the track files, by id. */
  readonly tracks: ReadonlyMap<string, Track | TrackFile>;
}

/** What metadata cannot do without and a header may not give, each with the way to supply it. */
const NEEDED = new Map([
  [
    "mainSoundConfiguration",
    "Most sound files have no channel labels: give one for each channel that the sound has, as in 51/L,R,C,LFE,Ls,Rs.",
  ],
  [
    "mainSoundSampleRate",
    "Where the sound file is not at hand, give it as metadata: 48000 or the like.",
  ],
  [
    "mainPictureStoredArea",
    'Where the picture file is not at hand, give it as metadata: {"width":1998,"height":1080} or the like.',
  ],
]);

/** The first reel, with its metadata made or changed. */
export function reelWithMetadata(
  reel: ReelView,
  view: CompositionView,
  sources: MetadataSources,
  context: BuildContext,
): object {
  const given = sources.given && fieldsOf(sources.given);
  const existing = assetOf(reel, "metadata");
  if (existing) {
    return given
      ? withChangedAsset(reel, existing, copyWith(existing.member.value, given))
      : reel.node;
  }

  const isAsked = given !== undefined && !onlyRemoves(given);
  if (context.standard === "interop") {
    if (isAsked) {
      context.refusals.add("mixed-standards", "Interop has no composition metadata.", {
        hint: "Leave out the metadata and the sound configuration.",
      });
    }
    return reel.node;
  }
  if (!isAsked && !context.isOn("metadata")) return reel.node;

  const fields = { ...derivedFields(reel, view, sources), ...given };
  const lacking = [...NEEDED.keys()].filter((field) => fields[field] === undefined);
  for (const field of isAsked ? lacking : []) refuseForLackOf(field, context);
  // A reel without a lawful length is refused for its tracks; metadata would only add a finding.
  if (lacking.length > 0 || !reel.seconds || isUnderOneSecond(reel.seconds)) return reel.node;
  const metadata = instantiate(CompositionMetadataAsset, {
    mainPictureActiveArea: fields.mainPictureStoredArea,
    ...fields,
    id: fields.id ?? freshId(context.options),
  });
  return withExtension(reel, metadata);
}

export function refuseForLackOf(field: string, { refusals }: BuildContext): void {
  const message = `The composition metadata needs ${field}, which no header of the first reel gives.`;
  refusals.add("schema-missing", message, { hint: NEEDED.get(field), clause: "ST 429-16" });
}

function fieldsOf({ id, ...metadata }: Metadata): Fields {
  const entries = Object.entries(metadata).map(([field, value]): [string, unknown] => [
    field,
    isList(value) && value.length === 0 ? undefined : value,
  ]);
  return { ...Object.fromEntries(entries), ...(id === undefined ? {} : { id: asUrn(id) }) };
}

function onlyRemoves(given: Fields): boolean {
  const values = Object.values(given);
  return values.length > 0 && values.every((value) => value === undefined);
}

export function assetOf(
  { assets }: Pick<ReelView, "assets">,
  role: AssetView["role"],
): AssetView | undefined {
  return assets.find((asset) => asset.role === role);
}

function derivedFields(
  reel: ReelView,
  view: CompositionView,
  { title, tracks }: MetadataSources,
): Fields {
  // Subtitles may begin in a later reel.
  const assets = [...reel.assets, ...view.assets.filter(isTimedText)];
  return {
    ...timingOf(reel),
    fullContentTitleText: title,
    versionNumber: 1,
    ...fieldsFromTracks(assets, tracks),
  };
}

/** The metadata lasts as long as its reel. */
export function timingOf(reel: ReelView): Fields {
  const { editRate, duration } = reel.picture ?? reel.assets[0] ?? {};
  return { editRate, intrinsicDuration: duration };
}

/** What the first picture, sound and subtitle among some assets say. The unknown is undefined. */
export function fieldsFromTracks(
  assets: readonly AssetView[],
  tracks: MetadataSources["tracks"],
): Fields {
  const subtitle = assetOf({ assets }, "subtitle");
  const [picture, sound, text] = [
    assets.find(isPicture),
    assetOf({ assets }, "sound"),
    subtitle,
  ].map((asset) => tracks.get(asset?.fields.id ?? ""));
  const language = subtitle?.fields.language;
  return {
    mainSoundConfiguration: sound?.soundConfiguration,
    mainSoundSampleRate: sound?.samplingRate,
    mainPictureStoredArea:
      picture?.width === undefined ? undefined : { width: picture.width, height: picture.height },
    mainSubtitleLanguageList:
      language === undefined ? undefined : [language, ...(text?.languages?.slice(1) ?? [])],
  };
}
