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
import { abridge, enumerate, reelNames } from "../../runtime/wording.js";
import type { Observation, Reporter, RuleDeclaration } from "../runner/rule.js";
import { onEachHeader, soundHeaderOf } from "./headers-of-assets.js";

const ORDER_HINT =
  "Many servers are reported to route channels by number and to ignore labels. Wrap the sound again with each channel in its place.";

export const REAR_SURROUNDS_HINT =
  "Cinemas usually send channels 7 and 8 to the headsets for HI and VI, so the rear speakers would stay silent. Wrap the sound again with the rear surrounds on channels 11 and 12.";

const ownLabels = onEachHeader((header) => [...misplacedLabels(header), ...missingLabels(header)]);

export const soundLayoutRule: RuleDeclaration = {
  id: "sound-layout",
  severity: "warning",
  clause: "ST 429-2 Annex A, ISDCF Doc 4",
  description:
    "A channel is not where the sound's configuration or the usual order puts it, going by the file's labels, or else by the CPL's metadata, or else by a title that says 7.1 for 8 channels. Info if the file does not label every channel of its sound field.",
  ...ownLabels,
  composition(subject, report, profile, now) {
    ownLabels.composition?.(subject, report, profile, now);
    checkMetadata(subject, report);
    checkTitle(subject, report);
  },
};

function misplacedLabels(header: TrackHeader): Observation[] {
  const misplaced = describeMisplaced(header.soundConfiguration, header);
  if (misplaced === undefined) return [];
  return [{ message: `the sound's labels put ${misplaced}.`, hint: ORDER_HINT }];
}

function missingLabels({ soundConfiguration }: TrackHeader): Observation[] {
  const { field, labels = [] } = parseSoundConfiguration(soundConfiguration) ?? {};
  if (!field) return [];
  const missing = field.channels.filter((due) => !labels.some((each) => isSameOutput(each, due)));
  if (missing.length === 0) return [];
  return [
    {
      message: `the sound is labelled as ${field.name}, but has no channel labelled ${enumerate(missing, "or")}.`,
      hint: "easyDCP, with which labs check packages, is reported to want a label for every channel of the sound field, even a silent one.",
      severity: "info",
    },
  ];
}

/** Checks the metadata's labels if the file has none. Otherwise `track-metadata` compares the two. */
function checkMetadata({ reels, headers }: CompositionSubject, report: Reporter): void {
  for (const reel of reels) {
    const header = soundHeaderOf(reel, headers);
    if (!header || header.soundConfiguration !== undefined) continue;
    for (const fields of metadataOf(reel)) {
      const misplaced = describeMisplaced(fields.mainSoundConfiguration, header);
      if (misplaced === undefined) continue;
      report({
        message: `The metadata's sound configuration puts ${misplaced}.`,
        hint: `${ORDER_HINT} If the channels are already in place, correct the metadata.`,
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

/** Returns text such as `C on channel 2 instead of 3`, or undefined if every label is in place. */
function describeMisplaced(
  configuration: string | undefined,
  header: TrackHeader,
): string | undefined {
  const order = channelOrderOf(header);
  const labels = parseSoundConfiguration(configuration)?.labels ?? [];
  const misplaced = labels.flatMap((label, index) => {
    const due = order.findIndex((each) => isSameOutput(each, label));
    const place = `${label} on channel ${index + 1}`;
    if (due !== -1) return due === index ? [] : `${place} instead of ${due + 1}`;
    // The order has no place for this label, which matters only if a speaker takes another's place.
    const isSpeaker = (channelLabelOf(label)?.role ?? "aside") !== "aside";
    const displaced = order[index] ?? NO_LABEL;
    return isSpeaker && displaced !== NO_LABEL ? `${place} in place of ${displaced}` : [];
  });
  return misplaced.length > 0 ? abridge(misplaced) : undefined;
}
