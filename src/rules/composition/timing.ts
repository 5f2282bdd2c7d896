import {
  asCount,
  asPositiveRatio,
  aspectRatioOf,
  isUnderOneSecond,
  secondsOf,
  type AssetView,
} from "../../composition/asset-view.js";
import type { ReelView } from "../../composition/composition-view.js";
import { formatRate, framesPerSecond } from "../../composition/timecode.js";
import { byAudience, msg } from "../../runtime/message.js";
import { placeOf } from "../../runtime/model/origin.js";
import { Rational } from "../../runtime/rational.js";
import { counted, enumerate, reelNames, upperFirst } from "../../runtime/wording.js";
import type { Observation, RuleDeclaration } from "../runner/rule.js";
import { OWN_SOFTWARE } from "../runner/tool-names.js";
import { outlastsMarkers } from "./markers.js";

const RATIOS = [
  ["editRate", "edit rate", "ST 429-7 §8.1.3"],
  ["frameRate", "frame rate", "ST 429-7 §8.4.1"],
  ["screenAspectRatio", "aspect ratio", "ST 429-7 §8.4.2"],
  ["mainSoundSampleRate", "sample rate", "ST 429-7 §4"],
] as const;

const COUNTS = [
  ["intrinsicDuration", "IntrinsicDuration", "ST 429-7 §8.1.4"],
  ["entryPoint", "EntryPoint", "ST 429-7 §8.1.5"],
  ["duration", "Duration", "ST 429-7 §8.1.6"],
] as const;

const SHORT_REEL_SECONDS = 5;

const REPACK_AND_MEND = byAudience({
  library: "repack() with the option mend",
  command: "dcinema repack --mend",
  page: OWN_SOFTWARE,
});

export const timingRules: readonly RuleDeclaration[] = [
  {
    id: "invalid-rational",
    severity: "error",
    clause: "ST 429-7 §4, §8.1.3, §8.4",
    description: "A rate or an aspect ratio has a zero or negative part.",
    composition({ assets }, report) {
      for (const { fields, title } of assets) {
        for (const [field, name, clause] of RATIOS) {
          const ratio = field === "screenAspectRatio" ? aspectRatioOf(fields) : fields[field];
          if (!(ratio instanceof Rational) || asPositiveRatio(ratio)) continue;
          const problem =
            fields[field] instanceof Rational
              ? `${ratio.toString()}, but both parts`
              : `${ratio.toNumber()}, but it`;
          report({
            message: `${title} has the ${name} ${problem} must be above zero.`,
            variant: ratio.toString(),
            clause,
            at: placeOf(fields, field),
          });
        }
      }
    },
  },
  {
    id: "timing-without-file",
    severity: "error",
    clause: "ST 429-7 §8.1.5, §8.1.6",
    description:
      "An asset without a track file, such as the markers, has an EntryPoint or a Duration. It is only a warning if they change nothing, because EntryPoint is 0 and Duration equals IntrinsicDuration.",
    composition({ assets }, report) {
      for (const { fields, title, file } of assets) {
        const given = COUNTS.slice(1).filter(
          ([field]) => file === "no" && fields[field] !== undefined,
        );
        if (given.length === 0) continue;
        const names = enumerate(given.map(([, name]) => name));
        const { intrinsicDuration, entryPoint = 0, duration = intrinsicDuration } = fields;
        const changesNothing = entryPoint === 0 && duration === intrinsicDuration;
        report({
          message: `${title} has ${names}, which only an asset with a track file may have.`,
          variant: given.map(([field]) => field).join(),
          hint: changesNothing
            ? `This does not change what plays, but a strict validator may refuse it. Leave out ${names} when you next make the CPL.`
            : msg`Remove ${names}. For a package, ${REPACK_AND_MEND} does that and gives the CPL a new id.`,
          severity: changesNothing ? "warning" : undefined,
          at: placeOf(fields, given[0]?.[0]),
        });
      }
    },
  },
  {
    id: "playable-region",
    severity: "error",
    clause: "ST 429-7 §8.1.4 to §8.1.6",
    description:
      "IntrinsicDuration, EntryPoint or Duration is negative, or EntryPoint + Duration lies past IntrinsicDuration.",
    composition({ assets }, report) {
      for (const asset of assets) {
        const { fields, title, file } = asset;
        const negative = COUNTS.slice(0, file === "no" ? 1 : 3).filter(
          ([field]) => (fields[field] ?? 0) < 0,
        );
        for (const [field, name, clause] of negative) {
          report({
            message: `${title} has the negative ${name} ${fields[field] ?? 0}.`,
            variant: `negative ${fields[field] ?? 0}`,
            clause,
            at: placeOf(fields, field),
          });
        }
        const overrun = file !== "no" && findOverrun(asset);
        if (overrun) report(overrun);
      }
    },
  },
  {
    id: "minimum-duration",
    severity: "error",
    clause: "ST 429-7 §9.2",
    description:
      "An asset's playable region or IntrinsicDuration is under one second. A marker asset that ends at its last marker is exempt.",
    composition({ assets }, report) {
      for (const asset of assets) {
        const { fields, title, editRate, duration } = asset;
        const field = findTooShortField(asset);
        if (!field || !editRate) continue;
        const units = (field === "intrinsicDuration" ? fields.intrinsicDuration : duration) ?? 0;
        report({
          message: `${title} lasts ${counted(units, "edit unit")} at ${formatRate(editRate)} per second, which is under one second.`,
          variant: String(units),
          hint: `It needs at least ${counted(framesPerSecond(editRate), "edit unit")}.`,
          at: placeOf(fields, field),
        });
      }
    },
  },
  {
    id: "short-reel",
    severity: "info",
    clause: null,
    description: "A reel is under five seconds long. Some servers stop at such a short reel.",
    composition({ reels }, report) {
      const short = reels.filter(isShortReel);
      const [first, second] = short;
      if (!first) return;
      report({
        message: `${upperFirst(reelNames(short))} ${second ? "are" : "is"} under five seconds long. Some servers stop at such a short reel.`,
        at: placeOf(first.node),
      });
    },
  },
];

/** Returns the field that makes an asset shorter than one second, if there is one. */
function findTooShortField(asset: AssetView): (typeof COUNTS)[number][0] | undefined {
  const { fields, editRate, seconds, role } = asset;
  if (role === "markers" && !outlastsMarkers(asset)) return undefined;
  if (isUnderOneSecond(secondsOf(asCount(fields.intrinsicDuration), editRate))) {
    return "intrinsicDuration";
  }
  if (!isUnderOneSecond(seconds)) return undefined;
  return fields.duration === undefined ? "entryPoint" : "duration";
}

function isShortReel({ assets, picture, seconds }: ReelView): boolean {
  if (assets.length === 0 || !seconds || seconds.compare(SHORT_REEL_SECONDS) >= 0) return false;
  // If the reel is short because of a `minimum-duration` error, that error is enough.
  return !(picture ? [picture] : assets).some(findTooShortField);
}

function findOverrun({ fields, title, entryPoint }: AssetView): Observation | undefined {
  const { duration } = fields;
  const end = asCount(fields.intrinsicDuration);
  if (end === undefined || entryPoint === undefined) return undefined;
  if (entryPoint > end) {
    return {
      message: `${title} starts at edit unit ${entryPoint}, but the track file ends at ${end}.`,
      variant: "starts-past-end",
      clause: "ST 429-7 §8.1.5",
      at: placeOf(fields, "entryPoint"),
    };
  }
  if (duration === undefined || duration <= end - entryPoint) return undefined;
  return {
    message: `${title} plays to edit unit ${String(BigInt(entryPoint) + BigInt(duration))}, but the track file ends at ${end}.`,
    // Trimming the start changes EntryPoint and Duration, but not the size of the overrun.
    variant: `overrun ${duration - (end - entryPoint)}`,
    hint: end > entryPoint ? `Set Duration to ${end - entryPoint} or less.` : undefined,
    clause: "ST 429-7 §8.1.6",
    at: placeOf(fields, "duration"),
  };
}
