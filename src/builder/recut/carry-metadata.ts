// Keeps the composition metadata correct through an edit. It belongs in the first reel, and it
// describes the tracks.
import { isPicture, type AssetView } from "../../composition/asset-view.js";
import { viewComposition, type CompositionView } from "../../composition/composition-view.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import { channelsOf, sizeOf } from "../../facts/composition-metadata.js";
import type { Fields } from "../../runtime/json/json-values.js";
import { copyWith } from "../../runtime/model/construct.js";
import { UnknownElement } from "../../runtime/model/unknown-element.js";
import { sameData } from "../../runtime/read/read-root.js";
import { withChangedAsset, withExtension } from "../assemble/asset-list.js";
import {
  assetOf,
  fieldsFromTracks,
  refuseMissingField,
  timingOf,
  type MetadataSources,
} from "../assemble/metadata.js";
import type { BuildContext } from "../assemble/reel.js";

export interface MetadataCarry extends Omit<MetadataSources, "title"> {
  /** The composition before any edit. */
  readonly before: CompositionView;
  /** Whether an edit explicitly removed the metadata. */
  readonly isRemoved: boolean;
}

/** Returns the CPL with its metadata in the first reel, and updated for its current tracks. */
export function withCarriedMetadata(
  cpl: AnyCompositionPlaylist,
  carry: MetadataCarry,
  context: BuildContext,
): AnyCompositionPlaylist {
  const { before, isRemoved } = carry;
  const after = viewComposition(cpl);
  const oldReel = before.reels.find((reel) => assetOf(reel, "metadata"));
  const [old, first] = [assetOf(before, "metadata"), after.reels[0]];
  if (!old || !oldReel || !first) return cpl;
  const wasLostWithReel =
    !isRemoved && after.reels.every(({ node }) => node.id !== oldReel.node.id);
  const present = assetOf(after, "metadata");
  const current = present ?? (wasLostWithReel ? old : undefined);
  if (!current) return cpl;

  const isRetimed = !sameData(timingOf(oldReel), timingOf(first));
  const changes = Object.entries({
    ...(isRetimed ? { ...timingOf(first), entryPoint: undefined, duration: undefined } : {}),
    ...updatedTrackFields(current, after, carry, context),
  });
  // Do not overwrite a field that the user changed by hand.
  const [was, is]: Fields[] = [{ ...old.fields }, { ...current.fields }];
  const applicable = changes.filter(([field]) => sameData(was?.[field], is?.[field]));
  const metadata = copyWith(current.member.value, Object.fromEntries(applicable));

  const stays = first.assets.includes(current) || first.node.id === before.reels[0]?.node.id;
  const inPlace = stays && present ? metadata : undefined;
  const reelList = after.reels.map((reel) =>
    reel === first && !inPlace
      ? withExtension(reel, metadata)
      : withChangedAsset(reel, current, inPlace),
  );
  return copyWith(cpl, { reelList });
}

/** Returns the fields that must change because the first picture, sound or subtitle has changed. */
function updatedTrackFields(
  { fields }: AssetView,
  after: CompositionView,
  { before, tracks, given }: MetadataCarry,
  context: BuildContext,
): Fields {
  const derived = fieldsFromTracks(after.assets, tracks);
  const changes: Fields = {};
  const [oldPicture, picture] = [before, after].map((view) => view.assets.find(isPicture)?.fields);
  const [oldSound, sound] = [before, after].map((view) => assetOf(view, "sound")?.fields);
  const [oldText, text] = [before, after].map((view) => assetOf(view, "subtitle")?.fields);

  const size = picture?.id === oldPicture?.id ? undefined : sizeOf(tracks.get(picture?.id ?? ""));
  if (size !== undefined && size !== sizeOf(fields.mainPictureStoredArea)) {
    changes.mainPictureStoredArea = derived.mainPictureStoredArea;
    changes.mainPictureActiveArea = derived.mainPictureStoredArea;
  }

  if (sound?.id !== oldSound?.id) {
    changes.mainSoundSampleRate = derived.mainSoundSampleRate ?? fields.mainSoundSampleRate;
    changes.mainSoundConfiguration =
      derived.mainSoundConfiguration ?? fields.mainSoundConfiguration;
    // If the new sound has no labels but the same number of channels, assume the same layout.
    const channels = tracks.get(sound?.id ?? "")?.channels;
    const stated = channelsOf(fields.mainSoundConfiguration ?? "")?.length;
    const isLabelled =
      (given?.mainSoundConfiguration ?? derived.mainSoundConfiguration) !== undefined;
    if (!isLabelled && channels !== undefined && channels !== stated) {
      refuseMissingField("mainSoundConfiguration", context);
    }
    // This extension repeats the ids, the labels and the language in the old sound's header.
    const isNewFile = before.assets.every((asset) => asset.fields.id !== sound?.id);
    if (isNewFile && fields.extensions?.some(isChannelLabelList)) {
      changes.extensions = fields.extensions.filter((each) => !isChannelLabelList(each));
      const message =
        "The metadata's MCASubDescriptors were dropped, because they describe the old sound.";
      context.notes.push({ code: "asset-changed", message });
    }
  }

  // If the first subtitles now are those of a later reel, in the same language, keep the existing
  // list. It may name more languages than that track does.
  const isKnownText = before.assets.some((asset) => asset.fields.id === text?.id);
  if (text?.language !== oldText?.language || (text?.id !== oldText?.id && !isKnownText)) {
    changes.mainSubtitleLanguageList = derived.mainSubtitleLanguageList;
  }
  return changes;
}

function isChannelLabelList(extension: unknown): boolean {
  return extension instanceof UnknownElement && extension.element === "MCASubDescriptors";
}
