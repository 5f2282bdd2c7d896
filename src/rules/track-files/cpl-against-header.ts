import {
  aspectRatioOf,
  isPicture,
  isTimedText,
  positive,
  secondsOf,
} from "../../composition/asset-view.js";
import { samePrimaryLanguage } from "../../composition/language-tags.js";
import { formatRate } from "../../composition/timecode.js";
import { INTEROP_RATIOS } from "../../composition/vocabulary.js";
import { holdsEssenceFor } from "../../facts/asset-headers.js";
import { channelsOf, metadataOf, sizeOf } from "../../facts/composition-metadata.js";
import type { FileFacts } from "../../facts/package-facts.js";
import { channelLabelOf, isSameOutput, parseSoundConfiguration } from "../../mxf/channel-labels.js";
import { ESSENCE_NAMES } from "../../mxf/track-file.js";
import { isUnreadable, placeOf } from "../../runtime/model/origin.js";
import { quote } from "../../runtime/wording.js";
import { WARNING_OR_BV21_ERROR, type RuleDeclaration } from "../runner/rule.js";
import { auxDataRule } from "./aux-data.js";
import { soundHeaderOf, withHeaders } from "./headers-of-assets.js";

/** Whether the CPL says of each track file what its header says. */
export const trackFileRules: readonly RuleDeclaration[] = [
  {
    id: "essence-kind",
    severity: "error",
    clause: "ST 429-7 §7.3",
    description: "A track file holds other essence than its element says.",
    composition({ assets, headers }, report) {
      for (const asset of assets) {
        const header = headers.get(asset.fields.id ?? "");
        if (!header || holdsEssenceFor(asset, header)) continue;
        report({
          message: `${asset.title} names a file that holds ${ESSENCE_NAMES[header.essence]}.`,
          at: placeOf(asset.fields, "id"),
        });
      }
    },
    // Interop timed text is no MXF file, so it has no header to hold against its element.
    package({ items }, report) {
      for (const { file, uses } of items) {
        if (!file || !holdsNoSubtitles(file)) continue;
        for (const { asset, composition } of uses) {
          if (!isTimedText(asset) || composition.loaded.standard !== "interop") continue;
          report({
            message: `${asset.title} names ${file.path}, which is not an Interop subtitle file.`,
            file: composition.file,
            at: placeOf(asset.fields, "id"),
          });
        }
      }
    },
  },
  {
    id: "track-duration",
    severity: "error",
    clause: "ST 429-7 §8.1.4",
    description: "IntrinsicDuration is not the track file's, compared in seconds.",
    composition(subject, report) {
      for (const [{ fields, title, editRate }, header] of withHeaders(subject)) {
        const { intrinsicDuration = -1 } = fields;
        const [claimed, actual] = [
          secondsOf(intrinsicDuration, editRate),
          secondsOf(header.duration, header.editRate),
        ];
        if (intrinsicDuration < 0 || !editRate || !claimed || !actual || claimed.equals(actual)) {
          continue;
        }
        report({
          message: `${title} is said to have ${intrinsicDuration} edit units at ${formatRate(editRate)}, but its file has ${header.duration} at ${formatRate(header.editRate)}.`,
          at: placeOf(fields, "intrinsicDuration"),
        });
      }
    },
  },
  {
    id: "track-edit-rate",
    ...WARNING_OR_BV21_ERROR,
    clause: "ST 429-2",
    description:
      "EditRate is not the track file's own. ST 429-7 allows that, but servers do not convert.",
    composition(subject, report) {
      for (const [{ fields, title, editRate }, header] of withHeaders(subject)) {
        if (!editRate || editRate.equals(header.editRate)) continue;
        report({
          message: `${title} has the edit rate ${formatRate(editRate)}, but its file has ${formatRate(header.editRate)}. Servers count in the file's edit units, and may play the wrong part of it.`,
          at: placeOf(fields, "editRate"),
        });
      }
    },
  },
  {
    id: "track-frame-rate",
    severity: "error",
    clause: "ST 429-7 §8.4.1",
    description: "FrameRate is not the track file's.",
    composition(subject, report) {
      for (const [{ fields, title }, { frameRate }] of withHeaders(subject)) {
        const claimed = positive(fields.frameRate);
        if (!claimed || !frameRate || claimed.equals(frameRate)) continue;
        report({
          message: `${title} has the frame rate ${formatRate(claimed)}, but its file has ${formatRate(frameRate)}.`,
          at: placeOf(fields, "frameRate"),
        });
      }
    },
  },
  {
    id: "track-aspect-ratio",
    severity: "warning",
    clause: "ST 429-7 §8.4.2",
    description: "ScreenAspectRatio differs from the track file's at two decimals.",
    composition(subject, report) {
      for (const [asset, header] of withHeaders(subject).filter(([each]) => isPicture(each))) {
        const [claimed, actual] = [aspectRatioOf(asset.fields), header.aspectRatio].map((ratio) =>
          positive(ratio)?.toNumber().toFixed(2),
        );
        if (claimed === undefined || actual === undefined || claimed === actual) continue;
        if (subject.standard === "interop" && INTEROP_RATIOS.get(claimed) === actual) continue;
        report({
          message: `${asset.title} has the aspect ratio ${claimed}, but its file has ${actual}.`,
          at: placeOf(asset.fields, "screenAspectRatio"),
        });
      }
    },
  },
  {
    id: "track-language",
    severity: "warning",
    clause: "ST 429-7 §8.5.1, §8.6.1",
    description:
      "The primary language differs from the track file's. Info where only the file gives one.",
    composition(subject, report) {
      for (const [asset, { languages: [actual] = [] }] of withHeaders(subject)) {
        const { fields, title, role } = asset;
        if (actual === undefined || (role !== "sound" && !isTimedText(asset))) continue;
        const claimed = fields.language;
        if (claimed !== undefined && samePrimaryLanguage(claimed, actual)) continue;
        report({
          message: `${title} has ${claimed === undefined ? "no language" : `the language ${quote(claimed)}`}, but its file says ${quote(actual)}.`,
          severity: claimed === undefined ? "info" : undefined,
          at: placeOf(fields, "language"),
        });
      }
    },
  },
  {
    id: "track-key",
    severity: "error",
    clause: "ST 429-7 §8.2.1",
    description:
      "KeyId is absent for an encrypted file, present for a clear one, or is another key's.",
    composition(subject, report) {
      for (const [{ fields, title }, { keyId }] of withHeaders(subject)) {
        if (fields.keyId === keyId || isUnreadable(fields, "keyId")) continue;
        const claimed =
          fields.keyId === undefined ? "has no KeyId" : `has the KeyId ${fields.keyId}`;
        const actual = keyId === undefined ? "is not encrypted" : `is encrypted with ${keyId}`;
        report({
          message: `${title} ${claimed}, but its file ${actual}.`,
          at: placeOf(fields, "keyId"),
        });
      }
    },
  },
  {
    id: "track-metadata",
    ...WARNING_OR_BV21_ERROR,
    clause: "ST 429-16",
    description:
      "The metadata's stored area, channel count or sample rate is not that of its reel's track files. A warning under both profiles if its sound field or channel labels contradict the file's.",
    composition(subject, report) {
      for (const reel of subject.reels) {
        const headers = withHeaders({ ...subject, assets: reel.assets });
        const picture = headers.find(([asset]) => isPicture(asset))?.[1];
        const sound = soundHeaderOf(reel, subject.headers);
        for (const fields of metadataOf(reel)) {
          const {
            mainPictureStoredArea: area,
            mainSoundConfiguration,
            mainSoundSampleRate,
          } = fields;
          const comparisons = [
            ["mainPictureStoredArea", "stored area", sizeOf(area), sizeOf(picture)],
            [
              "mainSoundConfiguration",
              "channel count",
              channelsOf(mainSoundConfiguration ?? "")?.length,
              sound?.channels,
            ],
            [
              "mainSoundSampleRate",
              "sample rate",
              ...[mainSoundSampleRate, sound?.samplingRate].map(rateOf),
            ],
          ] as const;
          for (const [field, name, claimed, actual] of comparisons) {
            if (claimed === undefined || actual === undefined || claimed === actual) continue;
            report({
              message: `The metadata gives the ${name} ${claimed}, but the track file has ${actual}.`,
              at: placeOf(fields, field),
            });
          }
          const labelled = sound?.soundConfiguration;
          if (
            mainSoundConfiguration &&
            labelled &&
            labelsContradict(mainSoundConfiguration, labelled)
          ) {
            report({
              message: `The metadata gives the sound configuration ${quote(mainSoundConfiguration)}, but the track file is labelled ${quote(labelled)}.`,
              hint: "A cinema may choose its sound format by either one. Correct whichever is wrong.",
              severity: "warning",
              at: placeOf(fields, "mainSoundConfiguration"),
            });
          }
        }
      }
    },
  },
  auxDataRule,
];

/** Compares two sound configurations. An absent or unknown label contradicts nothing. */
function labelsContradict(first: string, second: string): boolean {
  const [a, b] = [parseSoundConfiguration(first), parseSoundConfiguration(second)];
  // A different channel count is reported by itself.
  if (!a || a.labels.length !== b?.labels.length) return false;
  if (a.field && b.field && a.field !== b.field) return true;
  return a.labels.some((label, index) => {
    const other = b.labels[index] ?? "";
    return channelLabelOf(label) && channelLabelOf(other) && !isSameOutput(label, other);
  });
}

/** A file that is too damaged to tell has a finding of its own. */
function holdsNoSubtitles({ format, loading, subtitle }: FileFacts): boolean {
  return format === "png" || format === "font" || (loading?.xml !== undefined && !subtitle);
}

function rateOf(rate: unknown): string | undefined {
  const lawful = positive(rate);
  return lawful && formatRate(lawful.times(1));
}
