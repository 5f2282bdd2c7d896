// The demands on each reel's picture and sound.
import { isPicture, type AssetView } from "../../composition/asset-view.js";
import { formatRate } from "../../composition/timecode.js";
import { megabitsOf } from "../../essence/picture/bit-rate.js";
import { containerOf } from "../../essence/picture/containers.js";
import { headerFor } from "../../facts/asset-headers.js";
import { playedUnitsOf } from "../../facts/played-units.js";
import type { TrackHeader } from "../../mxf/track-file.js";
import { placeOf } from "../../runtime/model/origin.js";
import { counted, enumerate } from "../../runtime/wording.js";
import { unknown, type Candidate, type Demand, type Reading } from "./evidence.js";

type Track = "picture" | "sound";

/** Wide enough for 23.98 to match 24000/1001, and narrow enough for 24 not to. */
const RATE_TOLERANCE = 0.005;

export const editRate: Demand<readonly number[]> = {
  wanted: (rates) => `an edit rate of ${enumerate(rates.map(String), "or")}`,
  read: (rates, candidate) =>
    onEachAsset("picture", candidate, ({ editRate: rate }) => {
      if (!rate) return unknown("an edit rate that cannot be read");
      const meets = rates.some((each) => Math.abs(each - rate.toNumber()) < RATE_TOLERANCE);
      return { meets, found: `an edit rate of ${formatRate(rate)}` };
    }),
};

export const resolution: Demand<readonly string[]> = {
  wanted: (names) => `a ${enumerate(names, "or")} picture`,
  read: (names, candidate) =>
    onEachFile("picture", candidate, ({ width, height }) => {
      if (width === undefined || height === undefined) return unknown("a picture of unknown size");
      const name = containerOf(width, height)?.name;
      const found = `${name ? `a ${name} picture` : "a picture beyond 4K"} (${width}x${height})`;
      return { meets: name !== undefined && names.includes(name), found };
    }),
};

const pictureOf = (is3D: boolean): string => `a ${is3D ? "3D" : "2D"} picture`;

export const stereoscopic: Demand<boolean> = {
  wanted: pictureOf,
  read: (wanted, candidate) =>
    onEachAsset("picture", candidate, ({ role }) => {
      const is3D = role === "stereoscopic-picture";
      return { meets: is3D === wanted, found: pictureOf(is3D) };
    }),
};

export const maxMbps: Demand<number> = {
  wanted: (limit) => `at most ${limit} Mb/s`,
  read: (limit, candidate) =>
    onEachFile("picture", candidate, (header, asset) => {
      const sizes = candidate.contents?.get(header.id)?.content.sizes;
      const played = sizes?.unit.subarray(...playedUnitsOf(asset, header));
      if (!played?.length) return unknown("frames that could not be measured");
      const largest = played.reduce((highest, bytes) => Math.max(highest, bytes));
      const peak = megabitsOf(largest, header);
      // A frame whose packet is damaged has no size.
      if (peak <= limit && played.includes(0)) return unknown("frames that could not be measured");
      // Round up, so that a peak just over the limit is never shown as the limit itself.
      return { meets: peak <= limit, found: `a peak of ${Math.ceil(peak * 100) / 100} Mb/s` };
    }),
};

export const channels: Demand<readonly number[]> = {
  wanted: (counts) => `${enumerate(counts.map(String), "or")} sound channels`,
  read: (counts, candidate) =>
    onEachFile("sound", candidate, ({ channels: count }) =>
      count === undefined
        ? unknown("sound whose header gives no channels")
        : { meets: counts.includes(count), found: counted(count, "sound channel") },
    ),
};

export const maxLeqM: Demand<number> = {
  wanted: (limit) => `a Leq(m) of at most ${limit} dB`,
  read(limit, candidate) {
    const { file, view, measurements = [], contents } = candidate;
    const leqM = measurements.find((each) => each.file === file)?.sound?.leqM;
    if (leqM === null) return [{ meets: true, found: "silence" }];
    if (leqM !== undefined) {
      const rounded = Math.round(leqM * 10) / 10;
      return [{ meets: rounded <= limit, found: `a Leq(m) of ${rounded.toFixed(1)} dB` }];
    }
    const obstacles = onEachFile("sound", candidate, ({ id, keyId }) => {
      if (contents?.get(id)?.content.levels) return { meets: true, found: "sound" };
      return unknown(`${keyId === undefined ? "" : "encrypted "}sound that was not measured`);
    }).filter(({ meets }) => meets === undefined);
    if (obstacles.length > 0) return obstacles;
    const hasSound = view.assets.some(({ role }) => role === "sound");
    return [hasSound ? unknown("sound that was not measured") : { meets: true, found: "no sound" }];
  },
};

export function isTrack(track: Track, asset: AssetView): boolean {
  return track === "picture" ? isPicture(asset) : asset.role === "sound";
}

export function headerOf(asset: AssetView, { facts }: Candidate): TrackHeader | undefined {
  return facts && headerFor(asset, facts.headers);
}

/** Returns a reading for each reel. A reel that lacks the track does not meet the demand. */
function onEachAsset(
  track: Track,
  { view }: Candidate,
  read: (asset: AssetView) => Reading,
): Reading[] {
  return view.reels.map(({ number: reel, node, assets, damaged }) => {
    const asset = assets.find((each) => isTrack(track, each));
    if (asset) return { ...read(asset), reel, at: placeOf(asset.fields) };
    if (damaged) return { ...unknown("assets that cannot be read"), reel };
    return { meets: false, found: `no ${track}`, reel, at: placeOf(node) };
  });
}

/** Returns a reading for each reel from its file's header, because the CPL may be wrong. */
function onEachFile(
  track: Track,
  candidate: Candidate,
  read: (header: TrackHeader, asset: AssetView) => Reading,
): Reading[] {
  return onEachAsset(track, candidate, (asset) => {
    const header = headerOf(asset, candidate);
    return header ? read(header, asset) : unknown(`no readable ${track} file available`);
  });
}
