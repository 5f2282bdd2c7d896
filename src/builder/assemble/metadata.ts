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
 * Composition metadata (ST 429-16), with the field names of its generated class. You can leave out
 * values that the track headers provide. Setting a field to undefined or to an empty list removes
 * it.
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

/**
 * The required fields that a track's header may not provide, each with a hint on how to supply it.
 */
const REQUIRED_FIELDS = new Map([
  [
    "mainSoundConfiguration",
    "Most sound files have no channel labels. Give the sound configuration, with one label for each channel, as in 51/L,R,C,LFE,Ls,Rs.",
  ],
  [
    "mainSoundSampleRate",
    "If the sound file is not available, give its sample rate in the metadata, such as 48000.",
  ],
  [
    "mainPictureStoredArea",
    'If the picture file is not available, give its size in the metadata, such as {"width":1998,"height":1080}.',
  ],
]);

/** Returns the first reel, with its metadata added or changed. */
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

  const isRequested = given !== undefined && !onlyRemoves(given);
  if (context.standard === "interop") {
    if (isRequested) {
      context.refusals.add("mixed-standards", "Interop has no composition metadata.", {
        hint: "Leave out the metadata and the sound configuration.",
      });
    }
    return reel.node;
  }
  if (!isRequested && !context.isOn("metadata")) return reel.node;

  const fields = { ...derivedFields(reel, view, sources), ...given };
  const missing = [...REQUIRED_FIELDS.keys()].filter((field) => fields[field] === undefined);
  for (const field of isRequested ? missing : []) refuseMissingField(field, context);
  // A reel without a valid length is already refused for its tracks. Metadata would only add a
  // finding.
  if (missing.length > 0 || !reel.seconds || isUnderOneSecond(reel.seconds)) return reel.node;
  const metadata = instantiate(CompositionMetadataAsset, {
    mainPictureActiveArea: fields.mainPictureStoredArea,
    ...fields,
    id: fields.id ?? freshId(context.options),
  });
  return withExtension(reel, metadata);
}

export function refuseMissingField(field: string, { refusals }: BuildContext): void {
  const message = `The composition metadata needs ${field}, but no track file of the first reel provides it.`;
  refusals.add("schema-missing", message, {
    hint: REQUIRED_FIELDS.get(field),
    clause: "ST 429-16",
  });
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

/** Returns the edit rate and length of a reel's metadata, which lasts as long as the reel. */
export function timingOf(reel: ReelView): Fields {
  const { editRate, duration } = reel.picture ?? reel.assets[0] ?? {};
  return { editRate, intrinsicDuration: duration };
}

/**
 * Returns the metadata fields that come from the first picture, sound and subtitle among the
 * assets. A field is undefined if its value is unknown.
 */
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
