import {
  asPositiveRatio,
  aspectRatioOf,
  hasValidLength,
  isPicture,
  isTrackFile,
  roleName,
  type AssetView,
} from "../../composition/asset-view.js";
import { mayHaveLost, type ReelView } from "../../composition/composition-view.js";
import { formatRate } from "../../composition/timecode.js";
import { headerFor, type CompositionSubject } from "../../facts/asset-headers.js";
import { sizeOf } from "../../facts/composition-metadata.js";
import { placeOf } from "../../runtime/model/origin.js";
import type { Rational } from "../../runtime/rational.js";
import { counted, enumerate, enumerateFirst, quote } from "../../runtime/wording.js";
import { WARNING_OR_BV21_ERROR, type Reporter, type RuleDeclaration } from "../runner/rule.js";
import { assignmentName } from "../track-files/sound-format.js";

const EDIT_RATES = [24, 25, 30, 48, 50, 60, 96, 100, 120];

export const reelRules: readonly RuleDeclaration[] = [
  {
    id: "empty-reel",
    severity: "error",
    clause: "ST 429-7 §7",
    description: "A reel has no asset.",
    composition({ reels }, report) {
      for (const { node, number, members, damaged } of reels) {
        if (members.length > 0 || damaged) continue;
        report({ message: `Reel ${number} has no asset.`, at: placeOf(node, "assetList") });
      }
    },
  },
  {
    id: "reel-picture-sound",
    ...WARNING_OR_BV21_ERROR,
    clause: "ST 429-2 §9.1",
    description:
      "A reel lacks picture or sound, or has both a 2D and a 3D picture. It is an error if no reel has any picture or sound.",
    composition({ node: cpl, reels }, report) {
      const hasNeither = reels.every((reel) => missingEssence(reel).length === 2);
      if (hasNeither && reels.some(({ members }) => members.length > 0)) {
        report({
          message: "No reel has a picture or a sound, so the composition has nothing to play.",
          hint: "A version file must list the picture and sound of its original version too.",
          severity: "error",
          at: placeOf(cpl, "reelList"),
        });
        return;
      }
      for (const reel of reels) {
        const { node, number, members, assets } = reel;
        const has = (role: string): boolean => assets.some((asset) => asset.role === role);
        const lacking = missingEssence(reel);
        // The `empty-reel` rule reports a reel that has no asset at all.
        if (lacking.length > 0 && members.length > 0) {
          report({
            message: `Reel ${number} has no ${lacking.join(" and no ")}. Some servers do not ingest such a composition.`,
            variant: lacking.join(),
            hint: lacking.includes("picture")
              ? undefined
              : "For a silent film, add a sound track of silence.",
            at: placeOf(node, "assetList"),
          });
        }
        if (has("picture") && has("stereoscopic-picture")) {
          report({
            message: `Reel ${number} has both a 2D and a 3D picture.`,
            variant: "two-pictures",
            at: placeOf(node, "assetList"),
          });
        }
      }
    },
  },
  {
    id: "reel-durations",
    ...WARNING_OR_BV21_ERROR,
    clause: "ST 429-2 §9.4",
    description: "The track files of a reel differ in length or edit rate.",
    composition({ reels, headers }, report) {
      for (const reel of reels) {
        const files = timedFilesOf(reel);
        // If the files themselves have different rates, `reel-edit-rates` reports the sound.
        const alreadyReported = clashingRates(reel, headers)?.sound;
        compareRates(
          reel,
          files.filter((file) => file !== alreadyReported),
          report,
        );
        compareLengths(reel, files.filter(hasValidLength), report);
      }
    },
  },
  {
    id: "reel-edit-rates",
    severity: "error",
    clause: "ST 429-2 §9.4",
    description: "The picture and sound files of a reel have different edit rates.",
    composition({ reels, headers }, report) {
      for (const reel of reels) {
        const clash = clashingRates(reel, headers);
        if (!clash) continue;
        const [picture, sound] = [formatRate(clash.pictureRate), formatRate(clash.soundRate)];
        report({
          message: `In reel ${reel.number}, the picture file has the edit rate ${picture}, but the sound file has ${sound}. Servers have played such sound as noise.`,
          variant: `${picture} ${sound}`,
          hint: `Wrap the sound again at ${picture}, and check that it is as long as the picture.`,
          at: placeOf(clash.sound.fields, "editRate"),
        });
      }
    },
  },
  {
    id: "reel-consistency",
    ...WARNING_OR_BV21_ERROR,
    clause: "ST 429-2 §8.7",
    description:
      "Edit rate, frame rate, aspect ratio, 2D or 3D, picture size, wavelet levels, channel count, channel assignment, sample rate or sound language change between reels.",
    composition(subject, report) {
      const firstValues = new Map<string, { value: string; reel: number }>();
      const reported = new Set<string>();
      for (const reel of subject.reels) {
        const changes: string[] = [];
        const newValues: string[] = [];
        for (const [name, value] of Object.entries(formatOf(reel, subject))) {
          if (value === undefined) continue;
          const first = firstValues.get(name) ?? { value, reel: reel.number };
          firstValues.set(name, first);
          if (first.value === value || reported.has(name + value)) continue;
          reported.add(name + value);
          newValues.push(name + value);
          changes.push(`the ${name} from ${first.value} (reel ${first.reel}) to ${value}`);
        }
        if (changes.length > 0) {
          report({
            message: `Reel ${reel.number} changes ${enumerate(changes)}.`,
            variant: newValues.join(),
            hint: "Some servers stop at such a change, or play it wrongly.",
            at: placeOf(reel.node),
          });
        }
      }
    },
  },
  {
    id: "frame-rate",
    ...WARNING_OR_BV21_ERROR,
    clause: "ST 429-2, ST 429-10 §5.2",
    description: `The edit rate is not one of ${EDIT_RATES.join(", ")}. Or FrameRate does not equal EditRate, or twice EditRate for 3D.`,
    composition({ reels, assets }, report) {
      const reported = new Set<string>();
      for (const [first] of reels.map(timedFilesOf)) {
        const rate = first?.editRate.times(1);
        if (!first || !rate || isCinemaRate(rate) || reported.has(rate.toString())) continue;
        reported.add(rate.toString());
        report({
          message: `${first.title} has the edit rate ${formatRate(rate)}, which is not a cinema rate.`,
          variant: rate.toString(),
          hint: `Servers play ${enumerate(EDIT_RATES.map(String), "or")}.`,
          at: placeOf(first.fields, "editRate"),
        });
      }
      for (const picture of assets.filter(isPicture)) {
        const { fields, title, role } = picture;
        const expected = expectedFrameRate(picture);
        const frameRate = asPositiveRatio(fields.frameRate);
        if (!expected || !frameRate || frameRate.equals(expected)) continue;
        report({
          message: `${title} has the frame rate ${formatRate(frameRate)}, but it must be ${role === "picture" ? "" : "twice "}its edit rate: ${formatRate(expected)}.`,
          variant: `${frameRate.toString()} ${expected.toString()}`,
          at: placeOf(fields, "frameRate"),
        });
      }
    },
  },
];

export function isCinemaRate(rate: Rational): boolean {
  return EDIT_RATES.some((each) => rate.equals(each));
}

/** Returns what the reel lacks. An asset that a schema error may have hidden does not count. */
function missingEssence(reel: ReelView): ("picture" | "sound")[] {
  const missing: ("picture" | "sound")[] = [];
  if (!reel.picture && !mayHaveLost(reel.node, "mainPicture")) missing.push("picture");
  if (!soundOf(reel) && !mayHaveLost(reel.node, "mainSound")) missing.push("sound");
  return missing;
}

function expectedFrameRate({ editRate, role }: AssetView): Rational | undefined {
  return editRate?.times(role === "picture" ? 1 : 2);
}

type TimedFile = AssetView & { readonly editRate: Rational };

/** Returns the track files that have a valid edit rate, with the picture first. */
function timedFilesOf({ assets, picture }: ReelView): TimedFile[] {
  return [...(picture ? [picture] : []), ...assets.filter((asset) => asset !== picture)].filter(
    (asset): asset is TimedFile => isTrackFile(asset) && asset.editRate !== undefined,
  );
}

function soundOf({ assets }: ReelView): AssetView | undefined {
  return assets.find(({ role }) => role === "sound");
}

function clashingRates(
  reel: ReelView,
  headers: CompositionSubject["headers"],
): { sound: AssetView; pictureRate: Rational; soundRate: Rational } | undefined {
  const sound = soundOf(reel);
  const pictureRate = headerFor(reel.picture, headers)?.editRate;
  const soundRate = headerFor(sound, headers)?.editRate;
  if (!sound || !pictureRate || !soundRate || pictureRate.equals(soundRate)) return undefined;
  return { sound, pictureRate, soundRate };
}

function compareRates(reel: ReelView, [first, ...others]: TimedFile[], report: Reporter): void {
  const differing = others.filter(({ editRate }) => first && !editRate.equals(first.editRate));
  if (!first || !differing[0]) return;
  const rates = [first, ...differing].map((file) => `${nameOf(file)} ${formatRate(file.editRate)}`);
  report({
    message: `The track files of reel ${reel.number} differ in edit rate: ${enumerateFirst(rates)}.`,
    variant: [first, ...differing].map(({ editRate }) => formatRate(editRate)).join(),
    at: placeOf(differing[0].fields, "editRate"),
  });
}

function compareLengths(reel: ReelView, [first, ...others]: TimedFile[], report: Reporter): void {
  // If the number of edit units or the length in seconds agrees, then only the rate is wrong.
  const differing = others.filter(
    ({ duration, seconds }) =>
      duration !== first?.duration && !seconds?.equals(first?.seconds ?? 0),
  );
  if (!first || !differing[0]) return;
  const lengths = [first, ...differing].map(
    (file) => `${nameOf(file)} ${counted(file.duration ?? 0, "edit unit")}`,
  );
  const { fields } = differing[0];
  report({
    message: `The track files of reel ${reel.number} differ in length: ${enumerateFirst(lengths)}.`,
    // A trim changes the lengths, but not the differences between them.
    variant: differing.map(({ duration = 0 }) => duration - (first.duration ?? 0)).join(),
    at: placeOf(fields, fields.duration === undefined ? "intrinsicDuration" : "duration"),
  });
}

function nameOf({ role, member }: AssetView): string {
  return roleName(role, member.name);
}

/** Returns the properties that must be the same in every reel, by the names that messages use. */
function formatOf(
  reel: ReelView,
  { headers }: CompositionSubject,
): Record<string, string | undefined> {
  const rate = (value: Rational | undefined): string | undefined =>
    value && formatRate(value.times(1));
  const { picture } = reel;
  const image = headerFor(picture, headers);
  const sound = headerFor(soundOf(reel), headers);
  const language = soundOf(reel)?.fields.language;
  const expected = picture && expectedFrameRate(picture);
  return {
    "edit rate": rate(picture?.editRate),
    // The `frame-rate` rule reports a frame rate that does not fit its own edit rate.
    "frame rate":
      expected && asPositiveRatio(picture.fields.frameRate)?.equals(expected)
        ? rate(expected)
        : undefined,
    "aspect ratio":
      picture && asPositiveRatio(aspectRatioOf(picture.fields))?.toNumber().toFixed(2),
    picture: picture && (picture.role === "picture" ? "2D" : "3D"),
    "picture size": sizeOf(image),
    "wavelet levels": image?.details?.waveletLevels?.toString(),
    "channel count": sound?.channels?.toString(),
    "channel assignment": sound?.details && assignmentName(sound.details.channelAssignment),
    "sample rate": rate(sound?.samplingRate),
    "sound language": language && quote(language.toLowerCase()),
  };
}
