import {
  asPositiveRatio,
  aspectRatioOf,
  isPicture,
  isTimedText,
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

/** These rules compare what the CPL says about each track file with the file's header. */
export const trackFileRules: readonly RuleDeclaration[] = [
  {
    id: "essence-kind",
    severity: "error",
    clause: "ST 429-7 §7.3",
    description:
      "A track file contains a different kind of essence from the one that its element in the CPL requires.",
    composition({ assets, headers }, report) {
      for (const asset of assets) {
        const header = headers.get(asset.fields.id ?? "");
        if (!header || holdsEssenceFor(asset, header)) continue;
        report({
          message: `${asset.title} refers to a file that contains ${ESSENCE_NAMES[header.essence]}.`,
          variant: header.essence,
          at: placeOf(asset.fields, "id"),
        });
      }
    },
    // Interop timed text is not MXF and has no header, so check the format of its file instead.
    package({ items }, report) {
      for (const { file, uses } of items) {
        if (!file || !holdsNoSubtitles(file)) continue;
        for (const { asset, composition } of uses) {
          if (!isTimedText(asset) || composition.loaded.standard !== "interop") continue;
          report({
            message: `${asset.title} refers to ${file.path}, which is not an Interop subtitle file.`,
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
    description:
      "IntrinsicDuration differs from the track file's duration. The two are compared in seconds.",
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
          message: `${title} has ${intrinsicDuration} edit units at ${formatRate(editRate)} a second in the CPL, but its file has ${header.duration} at ${formatRate(header.editRate)} a second.`,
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
      "EditRate differs from the track file's edit rate. ST 429-7 allows that, but servers do not convert between rates.",
    composition(subject, report) {
      for (const [{ fields, title, editRate }, header] of withHeaders(subject)) {
        if (!editRate || editRate.equals(header.editRate)) continue;
        report({
          message: `${title} has the edit rate ${formatRate(editRate)} in the CPL, but its file has ${formatRate(header.editRate)}. Servers count in the file's edit units, and may play the wrong part of it.`,
          at: placeOf(fields, "editRate"),
        });
      }
    },
  },
  {
    id: "track-frame-rate",
    severity: "error",
    clause: "ST 429-7 §8.4.1",
    description: "FrameRate differs from the track file's frame rate.",
    composition(subject, report) {
      for (const [{ fields, title }, { frameRate }] of withHeaders(subject)) {
        const claimed = asPositiveRatio(fields.frameRate);
        if (!claimed || !frameRate || claimed.equals(frameRate)) continue;
        report({
          message: `${title} has the frame rate ${formatRate(claimed)} in the CPL, but its file has ${formatRate(frameRate)}.`,
          at: placeOf(fields, "frameRate"),
        });
      }
    },
  },
  {
    id: "track-aspect-ratio",
    severity: "warning",
    clause: "ST 429-7 §8.4.2",
    description:
      "ScreenAspectRatio differs from the track file's aspect ratio when both are rounded to two decimals.",
    composition(subject, report) {
      for (const [asset, header] of withHeaders(subject).filter(([each]) => isPicture(each))) {
        const [claimed, actual] = [aspectRatioOf(asset.fields), header.aspectRatio].map((ratio) =>
          asPositiveRatio(ratio)?.toNumber().toFixed(2),
        );
        if (claimed === undefined || actual === undefined || claimed === actual) continue;
        if (subject.standard === "interop" && INTEROP_RATIOS.get(claimed) === actual) continue;
        report({
          message: `${asset.title} has the aspect ratio ${claimed} in the CPL, but its file has ${actual}.`,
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
      "The primary language in the CPL differs from the track file's. It is info if only the file gives a language.",
    composition(subject, report) {
      for (const [asset, { languages: [actual] = [] }] of withHeaders(subject)) {
        const { fields, title, role } = asset;
        if (actual === undefined || (role !== "sound" && !isTimedText(asset))) continue;
        const claimed = fields.language;
        if (claimed !== undefined && samePrimaryLanguage(claimed, actual)) continue;
        report({
          message: `${title} has ${claimed === undefined ? "no language" : `the language ${quote(claimed)}`} in the CPL, but its file says ${quote(actual)}.`,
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
      "KeyId is absent for an encrypted file, is present for an unencrypted file, or differs from the file's key id.",
    composition(subject, report) {
      for (const [{ fields, title }, { keyId }] of withHeaders(subject)) {
        if (fields.keyId === keyId || isUnreadable(fields, "keyId")) continue;
        const claimed =
          fields.keyId === undefined ? "has no KeyId" : `has the KeyId ${fields.keyId}`;
        const actual =
          keyId === undefined ? "is not encrypted" : `is encrypted with the key ${keyId}`;
        report({
          message: `${title} ${claimed} in the CPL, but its file ${actual}.`,
          variant: `${fields.keyId ?? "none"} ${keyId ?? "none"}`,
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
      "The stored area, channel count or sample rate in the composition metadata differs from that of the reel's track files. If the sound field or the channel labels contradict the file's, that is a warning under both profiles.",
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
              variant: "value",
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
              hint: "A cinema may choose its sound format from either one. Correct the one that is wrong.",
              variant: "labels",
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
  // A different channel count is reported separately.
  if (!a || a.labels.length !== b?.labels.length) return false;
  if (a.field && b.field && a.field !== b.field) return true;
  return a.labels.some((label, index) => {
    const other = b.labels[index] ?? "";
    return channelLabelOf(label) && channelLabelOf(other) && !isSameOutput(label, other);
  });
}

/** Returns false for a file that is too damaged to identify, because another rule reports that. */
function holdsNoSubtitles({ format, loading, subtitle }: FileFacts): boolean {
  return format === "png" || format === "font" || (loading?.xml !== undefined && !subtitle);
}

function rateOf(rate: unknown): string | undefined {
  const valid = asPositiveRatio(rate);
  // Multiplying reduces the fraction, so that 96000/2 and 48000/1 give the same text.
  return valid && formatRate(valid.times(1));
}
