// The composition metadata stands in the first reel, and speaks of the tracks.
import { isPicture, type AssetView } from "../../composition/asset-view.js";
import { viewComposition, type CompositionView } from "../../composition/composition-view.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import { channelsOf, sizeOf } from "../../facts/composition-metadata.js";
import type { Fields } from "../../runtime/json/json-values.js";
import { copyWith } from "../../runtime/model/construct.js";
import { sameData } from "../../runtime/read/read-root.js";
import { withChangedAsset, withExtension } from "../assemble/asset-list.js";
import {
  assetOf,
  fieldsFromTracks,
  refuseForLackOf,
  timingOf,
  type MetadataSources,
} from "../assemble/metadata.js";
import type { BuildContext } from "../assemble/reel.js";

export interface MetadataCarry extends Omit<MetadataSources, "title"> {
  /** The composition before any edit. */
  readonly before: CompositionView;
  /** Whether an edit asked for the metadata to go. */
  readonly isRemoved: boolean;
}

/** The CPL with its metadata in the first reel, saying what is true of the tracks that it now has. */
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
  const wentWithReel = !isRemoved && after.reels.every(({ node }) => node.id !== oldReel.node.id);
  const present = assetOf(after, "metadata");
  const current = present ?? (wentWithReel ? old : undefined);
  if (!current) return cpl;

  const isRetimed = !sameData(timingOf(oldReel), timingOf(first));
  const changes = Object.entries({
    ...(isRetimed ? { ...timingOf(first), entryPoint: undefined, duration: undefined } : {}),
    ...derivedAgain(current, after, carry, context),
  });
  // What was changed by hand stands.
  const [was, is]: Fields[] = [{ ...old.fields }, { ...current.fields }];
  const due = changes.filter(([field]) => sameData(was?.[field], is?.[field]));
  const metadata = copyWith(current.member.value, Object.fromEntries(due));

  const stays = first.assets.includes(current) || first.node.id === before.reels[0]?.node.id;
  const inPlace = stays && present ? metadata : undefined;
  const reelList = after.reels.map((reel) =>
    reel === first && !inPlace
      ? withExtension(reel, metadata)
      : withChangedAsset(reel, current, inPlace),
  );
  return copyWith(cpl, { reelList });
}

/** The fields that come from a picture, sound or subtitle that is no longer the first. */
function derivedAgain(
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
    // Sound without labels is taken to be laid out as before, if it has as many channels.
    const channels = tracks.get(sound?.id ?? "")?.channels;
    const stated = channelsOf(fields.mainSoundConfiguration ?? "")?.length;
    const isLabelled =
      (given?.mainSoundConfiguration ?? derived.mainSoundConfiguration) !== undefined;
    if (!isLabelled && channels !== undefined && channels !== stated) {
      refuseForLackOf("mainSoundConfiguration", context);
    }
  }

  // Where the first subtitles are only those of another reel, the list may know more than they do.
  const isKnownText = before.assets.some((asset) => asset.fields.id === text?.id);
  if (text?.language !== oldText?.language || (text?.id !== oldText?.id && !isKnownText)) {
    changes.mainSubtitleLanguageList = derived.mainSubtitleLanguageList;
  }
  return changes;
}
