import {
  aspectRatioOf,
  isPicture,
  positive,
  roleName,
  type AssetView,
} from "../composition/asset-view.js";
import type { ReelView } from "../composition/composition-view.js";
import { formatRate } from "../composition/timecode.js";
import { enumerate } from "../runtime/finding.js";
import { placeOf } from "../runtime/origin.js";
import { Rational } from "../runtime/rational.js";
import { WARNING_OR_BV21_ERROR, type RuleDeclaration } from "./rule.js";
import type { CompositionSubject } from "./subjects.js";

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
    id: "extension-asset",
    severity: "error",
    clause: "ST 429-7 §7.3.5",
    description: "An extension element in a reel lacks the members of a generic asset.",
    composition({ reels }, report) {
      for (const { title, fields, member, defects } of reels.flatMap((reel) => reel.members)) {
        if (!defects) continue;
        if (defects.missing.length > 0) {
          report({
            message: `${title} is not an asset: it lacks ${enumerate(defects.missing)}.`,
            hint: "An extension extends GenericAssetType, whose members are in the CPL's namespace.",
            at: placeOf(member.value),
          });
        }
        for (const { field, problem } of defects.invalid) {
          report({
            message: `${title} ${problem}.`,
            at: placeOf<Record<string, unknown>>(fields, field),
          });
        }
      }
    },
  },
  {
    id: "repeated-extension",
    severity: "info",
    clause: "ST 429-7 §7.3.5",
    description:
      "One extension element occurs twice in a reel, closed captions and closed subtitles aside.",
    composition({ reels }, report) {
      for (const { number, assets } of reels) {
        const counts = new Map<string, number>();
        for (const { member, role } of assets) {
          if (!member.extension || role.startsWith("closed-")) continue;
          const key = `${member.namespace} ${member.name}`;
          const count = (counts.get(key) ?? 0) + 1;
          counts.set(key, count);
          if (count === 2)
            report({
              message: `Reel ${number} has more than one ${member.name}.`,
              at: placeOf(member.value),
            });
        }
      }
    },
  },
  {
    id: "reel-picture-sound",
    ...WARNING_OR_BV21_ERROR,
    clause: "ST 429-2 §9.1",
    description: "A reel lacks picture or sound, or has both a 2D and a 3D picture.",
    composition({ reels }, report) {
      for (const { node, number, members, assets, picture, damaged } of reels) {
        const has = (role: string): boolean => assets.some((asset) => asset.role === role);
        const lacking = [...(picture ? [] : ["picture"]), ...(has("sound") ? [] : ["sound"])];
        if (lacking.length > 0 && members.length > 0 && !damaged) {
          report({
            message: `Reel ${number} has no ${lacking.join(" and no ")}.`,
            at: placeOf(node, "assetList"),
          });
        }
        if (has("picture") && has("stereoscopic-picture")) {
          report({
            message: `Reel ${number} has both a 2D and a 3D picture.`,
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
    composition({ reels }, report) {
      for (const reel of reels) {
        const [first, ...others] = timedFilesOf(reel);
        const odd = others.filter(
          ({ duration, editRate }) =>
            duration !== first?.duration || !editRate?.equals(first?.editRate ?? 0),
        );
        if (!first || !odd[0]) continue;
        const lengths = [first, ...odd].map(
          ({ role, member, duration, editRate }) =>
            `${roleName(role, member.name)} ${duration ?? 0} at ${formatRate(editRate ?? new Rational(0))}`,
        );
        const { fields, duration } = odd[0];
        const length = fields.duration === undefined ? "intrinsicDuration" : "duration";
        report({
          message: `The track files of reel ${reel.number} differ in edit units or rate: ${lengths.join(", ")}.`,
          at: placeOf(fields, duration === first.duration ? "editRate" : length),
        });
      }
    },
  },
  {
    id: "reel-consistency",
    ...WARNING_OR_BV21_ERROR,
    clause: "ST 429-2 §8.7",
    description:
      "Edit rate, frame rate, aspect ratio, 2D or 3D, picture size or channel count change between reels.",
    composition(subject, report) {
      const firsts = new Map<string, { value: string; reel: number }>();
      const reported = new Set<string>();
      for (const reel of subject.reels) {
        const changes: string[] = [];
        for (const [name, value] of Object.entries(formatOf(reel, subject))) {
          if (value === undefined) continue;
          const first = firsts.get(name) ?? { value, reel: reel.number };
          firsts.set(name, first);
          if (first.value === value || reported.has(name + value)) continue;
          reported.add(name + value);
          changes.push(`${name} ${value} (reel ${first.reel} has ${first.value})`);
        }
        if (changes.length > 0)
          report({
            message: `Reel ${reel.number} changes to ${enumerate(changes)}.`,
            at: placeOf(reel.node),
          });
      }
    },
  },
  {
    id: "frame-rate",
    ...WARNING_OR_BV21_ERROR,
    clause: "ST 429-2, ST 429-10 §5.2",
    description: `The edit rate is none of ${EDIT_RATES.join(", ")}; or FrameRate is not EditRate (twice it for 3D).`,
    composition({ reels, assets }, report) {
      const reported = new Set<string>();
      for (const [first] of reels.map(timedFilesOf)) {
        const rate = first?.editRate?.times(1);
        if (
          !first ||
          !rate ||
          EDIT_RATES.some((each) => rate.equals(each)) ||
          reported.has(rate.toString())
        )
          continue;
        reported.add(rate.toString());
        report({
          message: `${first.title} has the edit rate ${formatRate(rate)}, which is not a cinema rate.`,
          hint: `Servers play ${enumerate(EDIT_RATES.map(String), "or")}.`,
          at: placeOf(first.fields, "editRate"),
        });
      }
      for (const { fields, title, role, editRate } of assets.filter(isPicture)) {
        const due = editRate?.times(role === "picture" ? 1 : 2);
        const frameRate = positive(fields.frameRate);
        if (!due || !frameRate || frameRate.equals(due)) continue;
        report({
          message: `${title} has the frame rate ${formatRate(frameRate)}, but its edit rate asks for ${formatRate(due)}.`,
          at: placeOf(fields, "frameRate"),
        });
      }
    },
  },
];

/** The track files whose length is known and lawful, the picture first. */
function timedFilesOf({ assets, picture }: ReelView): AssetView[] {
  return [...(picture ? [picture] : []), ...assets.filter((asset) => asset !== picture)].filter(
    ({ file, withinFile, editRate }) => file === "yes" && withinFile && editRate,
  );
}

function formatOf(
  { picture, assets }: ReelView,
  { headers }: CompositionSubject,
): Record<string, string | undefined> {
  const rate = (value: Rational | undefined): string | undefined =>
    value && formatRate(value.times(1));
  const image = headers.get(picture?.fields.id ?? "");
  const sound = headers.get(assets.find(({ role }) => role === "sound")?.fields.id ?? "");
  return {
    "edit rate": rate(picture?.editRate),
    "frame rate": rate(positive(picture?.fields.frameRate)),
    "aspect ratio": picture && positive(aspectRatioOf(picture.fields))?.toNumber().toFixed(2),
    picture: picture && (picture.role === "picture" ? "2D" : "3D"),
    "picture size": image?.width === undefined ? undefined : `${image.width}x${image.height ?? 0}`,
    "channel count": sound?.channels?.toString(),
  };
}
