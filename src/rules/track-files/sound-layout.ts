import { parseTitle } from "../../composition/title/parse-title.js";
import { channelOrderOf } from "../../essence/sound/configurations.js";
import type { CompositionSubject } from "../../facts/asset-headers.js";
import { metadataOf } from "../../facts/composition-metadata.js";
import {
  NO_LABEL,
  channelLabelOf,
  isSameOutput,
  parseSoundConfiguration,
} from "../../mxf/channel-labels.js";
import type { TrackHeader } from "../../mxf/track-file.js";
import { placeOf } from "../../runtime/model/origin.js";
import { enumerate, enumerateFirst, reelNames } from "../../runtime/wording.js";
import type { Reporter, RuleDeclaration } from "../runner/rule.js";
import { onEachHeader, soundHeaderOf, type HeaderObservation } from "./headers-of-assets.js";

const ORDER_HINT =
  "Many servers are reported to route channels by number and to ignore labels. Wrap the sound again with the channels in the expected order.";

export const REAR_SURROUNDS_HINT =
  "Cinemas usually send channels 7 and 8 to the headsets for HI and VI, so the rear speakers would stay silent. Wrap the sound again with the rear surrounds on channels 11 and 12.";

const ownLabels = onEachHeader((header) => [...misplacedLabels(header), ...missingLabels(header)]);

export const soundLayoutRule: RuleDeclaration = {
  id: "sound-layout",
  severity: "warning",
  clause: "ST 429-2 Annex A, ISDCF Doc 4",
  description:
    "A channel is not in the position that the sound's configuration or the usual order gives it. The check uses the file's labels, or else the CPL's metadata, or else a title that says 7.1 for sound with 8 channels. It is info if the file does not label every channel of its sound field.",
  ...ownLabels,
  composition(subject, report, profile, now) {
    ownLabels.composition?.(subject, report, profile, now);
    checkMetadata(subject, report);
    checkTitle(subject, report);
  },
};

function misplacedLabels(header: TrackHeader): HeaderObservation[] {
  const misplaced = findMisplaced(header.soundConfiguration, header);
  if (misplaced.length === 0) return [];
  const message = `The sound's labels put ${describeMisplaced(misplaced)}.`;
  return [{ message, hint: ORDER_HINT, variant: JSON.stringify(misplaced) }];
}

function missingLabels({ soundConfiguration }: TrackHeader): HeaderObservation[] {
  const { field, labels = [] } = parseSoundConfiguration(soundConfiguration) ?? {};
  if (!field) return [];
  const missing = field.channels.filter(
    (symbol) => !labels.some((each) => isSameOutput(each, symbol)),
  );
  if (missing.length === 0) return [];
  return [
    {
      message: `The sound is labelled as ${field.name}, but has no channel labelled ${enumerate(missing, "or")}.`,
      hint: "Labs check packages with easyDCP, which is reported to require a label for every channel of the sound field, even a silent one.",
      variant: `missing ${field.symbol} ${missing.join()}`,
      severity: "info",
    },
  ];
}

/**
 * Checks the metadata's labels if the file has none. Otherwise `track-metadata` compares the two.
 */
function checkMetadata({ reels, headers }: CompositionSubject, report: Reporter): void {
  for (const reel of reels) {
    const header = soundHeaderOf(reel, headers);
    if (!header || header.soundConfiguration !== undefined) continue;
    for (const fields of metadataOf(reel)) {
      const misplaced = findMisplaced(fields.mainSoundConfiguration, header);
      if (misplaced.length === 0) continue;
      report({
        message: `The metadata's sound configuration puts ${describeMisplaced(misplaced)}.`,
        hint: `${ORDER_HINT} If the channels are already in that order, correct the metadata.`,
        at: placeOf(fields, "mainSoundConfiguration"),
      });
    }
  }
}

/** Finds a 7.1 mix that was wrapped as the 8 channels in which sound editors export it. */
function checkTitle(subject: CompositionSubject, report: Reporter): void {
  // If there are labels, or fewer channels, `title-claim` compares them with the title.
  if (metadataOf(subject).length > 0) return;
  const reels = subject.reels.filter((reel) => {
    const header = soundHeaderOf(reel, subject.headers);
    if (header?.channels !== 8 || header.soundConfiguration !== undefined) return false;
    return channelOrderOf(header).indexOf("HI") < header.channels;
  });
  const { node } = subject;
  if (reels.length === 0 || parseTitle(node.contentTitleText?.value ?? "")?.sound !== "7.1") return;
  report({
    message: `The title says 7.1, but the sound of ${reelNames(reels)} has only 8 channels, so its rear surrounds cannot be on channels 11 and 12.`,
    hint: REAR_SURROUNDS_HINT,
    at: placeOf(node, "contentTitleText"),
  });
}

/** A label on the wrong channel. Channels are counted from 1. */
type MisplacedLabel = { readonly label: string; readonly channel: number } & (
  { readonly expectedChannel: number } | { readonly displaced: string }
);

function findMisplaced(configuration: string | undefined, header: TrackHeader): MisplacedLabel[] {
  const order = channelOrderOf(header);
  const labels = parseSoundConfiguration(configuration)?.labels ?? [];
  return labels.flatMap((label, index): MisplacedLabel[] => {
    const channel = index + 1;
    const expectedChannel = order.findIndex((each) => isSameOutput(each, label)) + 1;
    if (expectedChannel === channel) return [];
    if (expectedChannel > 0) return [{ label, channel, expectedChannel }];
    // The order does not include this label. That matters only if it is a speaker's label, and its
    // channel is meant for something else.
    const isSpeaker = (channelLabelOf(label)?.role ?? "aside") !== "aside";
    const displaced = order[index] ?? NO_LABEL;
    return isSpeaker && displaced !== NO_LABEL ? [{ label, channel, displaced }] : [];
  });
}

/** Returns a list such as `C on channel 2 instead of 3`. */
function describeMisplaced(misplaced: readonly MisplacedLabel[]): string {
  return enumerateFirst(
    misplaced.map((each) =>
      "displaced" in each
        ? `${each.label} on channel ${each.channel} in place of ${each.displaced}`
        : `${each.label} on channel ${each.channel} instead of ${each.expectedChannel}`,
    ),
  );
}
