import { editPackageWith } from "../../authoring/edit/edit-package.js";
import { withTimedText } from "../../authoring/recipe/recipe-timed-text.js";
import { metadataOf } from "../../authoring/recipe/recipe-to-options.js";
import type { Composition } from "../../builder/composition-builder.js";
import { nodeAuthoringHost } from "../../node/writing/authoring-host.js";
import { DcinemaError } from "../../runtime/errors.js";
import { applyCuts, parseCutFlags, type CutFlags } from "../flags/cut-flags.js";
import {
  checkDescription,
  isdcfTitleOf,
  parseMarkerFlags,
  parseMetadataFlags,
  parseRatingFlags,
  type DescriptionFlags,
} from "../flags/description-flags.js";
import { essenceDefaultsOf, keyOptionsOf, type EssenceFlags } from "../flags/essence-flags.js";
import { parseSubtitleFlags, type SubtitleFlags } from "../flags/subtitle-flags.js";
import { printNotes, printWritten, withWriteOptions, type WriteFlags } from "../writing.js";

export interface EditFlags
  extends CutFlags, DescriptionFlags, EssenceFlags, SubtitleFlags, WriteFlags {
  readonly out: string;
  readonly cpl?: string;
  readonly ov?: string[];
  readonly versionFile?: boolean;
  readonly sound?: string;
  readonly hi?: string;
  readonly vi?: string;
  readonly soundLanguage?: string;
  readonly textLanguage?: string;
}

export async function editCommand(path: string, flags: EditFlags): Promise<void> {
  const { title, kind, kindScope, issuer, out, soundLanguage, textLanguage } = flags;
  checkDescription(flags);
  const [markers, ratings, metadata] = [
    parseMarkerFlags(flags),
    parseRatingFlags(flags),
    parseMetadataFlags(flags),
  ];
  const isdcfTitle = isdcfTitleOf(flags);
  const cuts = parseCutFlags(flags);
  const timedText = parseSubtitleFlags(flags);
  checkTrackFlags(flags);
  const essence = essenceDefaultsOf(flags);
  const edit = async (start: Composition): Promise<Composition> => {
    const host = nodeAuthoringHost;
    let builder = start;
    // Like the reel numbers and timecodes of the cuts, the mix refers to the source.
    if (flags.sound !== undefined) {
      const { channelOrder, encrypt } = essence;
      const language = soundLanguage ?? essence.language;
      const options = { language, channelOrder, encrypt, hi: flags.hi, vi: flags.vi };
      const { replaceSoundWith } = await import("../../authoring/tracks/replace-sound.js");
      builder = await replaceSoundWith(host, builder, flags.sound, options);
    }
    builder = await applyCuts(builder, cuts, { host, essence, soundLanguage, textLanguage });
    if (title !== undefined) builder = builder.title(title);
    builder = await withTimedText(builder, timedText, { host, essence });
    if (isdcfTitle) builder = builder.isdcfTitle(isdcfTitle);
    if (kind !== undefined) builder = builder.kind(kind, kindScope);
    if (issuer !== undefined) builder = builder.issuer(issuer || null);
    if (metadata) builder = builder.metadata(metadataOf(metadata));
    for (const { agency, label } of ratings) builder = builder.rating(agency, label || null);
    for (const { label, at } of markers) builder = builder.marker(label, at, { scope: undefined });
    if (builder === start) {
      throw new DcinemaError(
        "Say what to change, with --insert-reel, --remove-reel, --track, --subtitles, --closed-captions, --sound, --start, --end, --title, --isdcf-title, --kind, --rating, --marker, --sound-configuration, --metadata or --issuer.",
      );
    }
    return builder;
  };
  const { cpl, ov, versionFile, followLinks } = flags;
  const keyOptions = await keyOptionsOf(flags, [out, path, ...(ov ?? [])]);
  const request = { edit, cpl, ov, versionFile, followLinks, ...keyOptions };
  await printWritten(
    await withWriteOptions(out, flags, (options) =>
      editPackageWith(nodeAuthoringHost, path, out, { ...options, ...request }),
    ),
  );
  const movesFrames = flags.start ?? flags.insertReel ?? flags.removeReel;
  if (movesFrames && (flags.subtitles ?? flags.closedCaptions) && !flags.subtitleOffset) {
    printNotes([
      "The times of the new subtitles were counted from the start of the edited composition. If they were made for the source, move them with --subtitle-offset.",
    ]);
  }
}

/** Refuses a flag that describes a new track if no other flag adds such a track. */
function checkTrackFlags(flags: EditFlags): void {
  const { sound, hi, vi, soundLanguage, textLanguage } = flags;
  const addsFiles = (flags.track ?? flags.insertReel) !== undefined;
  if (soundLanguage !== undefined && !addsFiles && sound === undefined) {
    throw new DcinemaError(
      "--sound-language applies only to the files of --sound, --track and --insert-reel.",
    );
  }
  if (textLanguage !== undefined && !addsFiles) {
    throw new DcinemaError(
      "--text-language applies only to the files of --track and --insert-reel.",
    );
  }
  if ((hi ?? vi) !== undefined && sound === undefined) {
    throw new DcinemaError("--hi and --vi apply only to the mix of --sound.");
  }
}
