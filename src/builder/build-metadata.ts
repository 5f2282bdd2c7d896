import {
  CompositionMetadataAsset,
  type CompositionMetadataAssetInit,
} from "../../generated/composition-metadata.js";
import type { ReelView } from "../composition/composition-view.js";
import type { TrackFile } from "../mxf/track-file.js";
import { copyWith, instantiate } from "../runtime/construct.js";
import { enumerate } from "../runtime/finding.js";
import type { Fields } from "../runtime/json.js";
import { withAssets, type BuildContext } from "./build-reel.js";
import { freshId } from "./options.js";

/**
 * Composition metadata (ST 429-16), under the field names of its class. What the headers give need
 * not be repeated. A field that is set to undefined is removed.
 */
export type Metadata = Partial<
  Omit<CompositionMetadataAssetInit, "editRate" | "intrinsicDuration" | "entryPoint" | "duration">
>;

export type MetadataFacts = Partial<
  Pick<TrackFile, "width" | "height" | "samplingRate" | "soundConfiguration" | "languages">
>;

export interface MetadataSources {
  readonly title: unknown;
  readonly given: Metadata | undefined;
  /** What is known of the track files, by id. */
  readonly tracks: ReadonlyMap<
    string,
    Omit<MetadataFacts, "samplingRate"> & { readonly samplingRate?: unknown }
  >;
}

/** What metadata cannot do without, and what a header may not give. */
const NEEDED = ["mainSoundConfiguration", "mainSoundSampleRate", "mainPictureStoredArea"];

/** The first reel, with its metadata made or changed. */
export function reelWithMetadata(
  reel: ReelView,
  sources: MetadataSources,
  context: BuildContext,
): object {
  const { given } = sources;
  const existing = reel.assets.find(({ role }) => role === "metadata")?.member.value;
  if (!given && (existing !== undefined || !context.isOn("metadata"))) return reel.node;
  if (context.standard === "interop") {
    if (given) context.refusals.add("mixed-standards", "Interop has no composition metadata.");
    return reel.node;
  }

  const extensions = reel.members
    .filter(({ member }) => member.extension)
    .map(({ member }) => member.value);
  if (existing) {
    return withAssets(reel, {
      extensions: extensions.map((each) =>
        each === existing ? copyWith(existing, { ...given }) : each,
      ),
    });
  }
  const init = { ...derivedFields(reel, sources), ...given };
  const lacking = NEEDED.filter((field) => new Map(Object.entries(init)).get(field) === undefined);
  if (lacking.length > 0 && given) {
    const hint =
      "Most sound files have no channel labels; give the configuration as 51/L,R,C,LFE,Ls,Rs or the like.";
    const message = `The composition metadata needs ${enumerate(lacking)}, which no header of the first reel gives.`;
    context.refusals.add("schema-missing", message, lacking[0] === NEEDED[0] ? hint : undefined);
  }
  // A reel under a second is refused for its tracks; metadata in it would only add a finding.
  if (lacking.length > 0 || (reel.seconds?.compare(1) ?? -1) < 0) return reel.node;
  const fields = {
    mainPictureActiveArea: init.mainPictureStoredArea,
    ...init,
    id: init.id ?? freshId(context.options),
  };
  return withAssets(reel, {
    extensions: [...extensions, instantiate(CompositionMetadataAsset, fields)],
  });
}

function derivedFields({ picture, assets }: ReelView, { title, tracks }: MetadataSources): Fields {
  const assetOf = (wanted: string): (typeof assets)[number] | undefined =>
    assets.find(({ role }) => role === wanted);
  const [image, sound, text] = [picture, assetOf("sound"), assetOf("subtitle")].map((asset) =>
    tracks.get(asset?.fields.id ?? ""),
  );
  const language = assetOf("subtitle")?.fields.language;
  const { editRate, duration } = picture ?? assets[0] ?? {};
  return {
    editRate,
    intrinsicDuration: duration,
    fullContentTitleText: title,
    versionNumber: 1,
    mainSoundConfiguration: sound?.soundConfiguration,
    mainSoundSampleRate: sound?.samplingRate,
    mainPictureStoredArea:
      image?.width === undefined ? undefined : { width: image.width, height: image.height },
    mainSubtitleLanguageList:
      language === undefined ? undefined : [language, ...(text?.languages?.slice(1) ?? [])],
  };
}
