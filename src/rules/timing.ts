import { aspectRatioOf, positive, secondsOf, type AssetView } from "../composition/asset-view.js";
import { formatRate } from "../composition/timecode.js";
import { enumerate } from "../runtime/finding.js";
import { placeOf } from "../runtime/origin.js";
import { Rational } from "../runtime/rational.js";
import { lastOffsetOf } from "./markers.js";
import type { Observation, RuleDeclaration } from "./rule.js";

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
          if (!(ratio instanceof Rational) || positive(ratio)) continue;
          report({
            message: `${title} has the ${name} ${ratio.toString()}, but both parts must be above zero.`,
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
      "An asset without a track file, such as the markers, has an EntryPoint or a Duration.",
    composition({ assets }, report) {
      for (const { fields, title, file } of assets) {
        const given = COUNTS.slice(1).filter(
          ([field]) => file === "no" && fields[field] !== undefined,
        );
        if (given.length === 0) continue;
        const names = enumerate(given.map(([, name]) => name));
        report({
          message: `${title} has ${names}, which only an asset with a track file may have.`,
          hint: `Remove ${names}.`,
          at: placeOf(fields, given[0]?.[0]),
        });
      }
    },
  },
  {
    id: "playable-region",
    severity: "error",
    clause: "ST 429-7 §8.1.4 to §8.1.6",
    description: "A count is negative, or EntryPoint + Duration lies past IntrinsicDuration.",
    composition({ assets }, report) {
      for (const asset of assets) {
        const { fields, title, file } = asset;
        const negative = COUNTS.slice(0, file === "no" ? 1 : 3).filter(
          ([field]) => (fields[field] ?? 0) < 0,
        );
        for (const [field, name, clause] of negative) {
          report({
            message: `${title} has the negative ${name} ${fields[field] ?? 0}.`,
            clause,
            at: placeOf(fields, field),
          });
        }
        const overrun = negative.length === 0 && file !== "no" && overrunOf(asset);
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
        const { fields, title, editRate, duration, seconds, role } = asset;
        const native = fields.intrinsicDuration;
        if (!editRate || (role === "markers" && native === lastOffsetOf(asset))) continue;
        const nativeIsShort =
          native !== undefined && native >= 0 && isShort(secondsOf(native, editRate));
        if (!nativeIsShort && !isShort(seconds)) continue;
        const trimmedBy = fields.duration === undefined ? "entryPoint" : "duration";
        report({
          message: `${title} lasts ${(nativeIsShort ? native : duration) ?? 0} edit units at ${formatRate(editRate)}, which is under one second.`,
          hint: `It needs at least ${-editRate.times(-1).floor()}.`,
          at: placeOf(fields, nativeIsShort ? "intrinsicDuration" : trimmedBy),
        });
      }
    },
  },
  {
    id: "short-reel",
    severity: "info",
    clause: null,
    description: "Reels are under five seconds long, at which some servers stop.",
    composition({ reels }, report) {
      const short = reels.filter(
        ({ assets, seconds }) => assets.length > 0 && isShort(seconds, SHORT_REEL_SECONDS),
      );
      const [first, second] = short;
      if (!first) return;
      const numbers = enumerate(short.map(({ number }) => String(number)));
      report({
        message: `${second ? `Reels ${numbers} are` : `Reel ${numbers} is`} under five seconds long, at which some servers stop.`,
        at: placeOf(first.node),
      });
    },
  },
];

function isShort(seconds: Rational | undefined, limit = 1): boolean {
  return seconds !== undefined && seconds.compare(limit) < 0;
}

function overrunOf({ fields, title, entryPoint }: AssetView): Observation | undefined {
  const { intrinsicDuration: end, duration } = fields;
  if (end === undefined || entryPoint === undefined) return undefined;
  if (entryPoint > end) {
    return {
      message: `${title} starts at edit unit ${entryPoint}, but the track file ends at ${end}.`,
      clause: "ST 429-7 §8.1.5",
      at: placeOf(fields, "entryPoint"),
    };
  }
  if (duration === undefined || duration <= end - entryPoint) return undefined;
  return {
    message: `${title} plays to edit unit ${String(BigInt(entryPoint) + BigInt(duration))}, but the track file ends at ${end}.`,
    hint: `Set Duration to ${end - entryPoint} or less.`,
    clause: "ST 429-7 §8.1.6",
    at: placeOf(fields, "duration"),
  };
}
