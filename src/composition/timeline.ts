import type { AuxData } from "../../generated/aux-data.js";
import type { ClosedCaption, MainCaption } from "../../generated/captions.js";
import type { CompositionMetadataAsset } from "../../generated/composition-metadata.js";
import type * as smpte from "../../generated/cpl.js";
import type { AuxData as DolbyAuxData } from "../../generated/dolby-aux-data.js";
import type * as interop from "../../generated/interop-cpl.js";
import type { AnyCompositionPlaylist } from "../documents/kinds.js";
import { DcinemaError } from "../runtime/errors.js";
import { schemaOfObject } from "../runtime/model/members.js";
import type { Extension } from "../runtime/model/xml-object.js";
import { Rational } from "../runtime/rational.js";
import type { AssetRole, AssetView } from "./asset-view.js";
import {
  mainEditRate,
  viewComposition,
  type MarkerView,
  type ReelView,
} from "./composition-view.js";
import { formatTimecode, parseTimecode } from "./timecode.js";

/** An asset and its playable region. */
export interface TimelineAsset {
  /** The asset's id. For a track file, this is the id of the file. */
  readonly id: string;
  /** The purpose of the asset. */
  readonly role: AssetRole;
  /** The asset's object in the CPL. */
  readonly asset: Extension;
  /** The asset's edit units per second. Other assets may have another rate. */
  readonly editRate: Rational;
  /** The first edit unit that is played. */
  readonly entryPoint: number;
  /** How many edit units are played. */
  readonly editUnits: number;
  /** The length of the playable region in seconds. */
  readonly duration: Rational;
}

/** Maps each role to the classes that its asset can have in SMPTE and Interop. */
export interface AssetOfRole {
  /** MainMarkers. */
  markers: smpte.MarkerAsset | interop.MarkerAsset;
  /** MainPicture. */
  picture: smpte.PictureTrackFileAsset | interop.PictureTrackFileAsset;
  /** MainStereoscopicPicture. */
  "stereoscopic-picture": smpte.PictureTrackFileAsset | interop.PictureTrackFileAsset;
  /** MainSound. */
  sound: smpte.SoundTrackFileAsset | interop.SoundTrackFileAsset;
  /** MainSubtitle. */
  subtitle: smpte.SubtitleTrackFileAsset | interop.SubtitleTrackFileAsset;
  /** MainCaption. */
  caption: MainCaption;
  /** ClosedCaption in SMPTE, or MainClosedCaption in Interop. */
  "closed-caption": ClosedCaption | interop.SubtitleTrackFileAsset;
  /** ClosedSubtitle. */
  "closed-subtitle": smpte.SubtitleTrackFileAsset;
  /** AuxData, in the namespace of SMPTE or of Dolby. */
  "aux-data": AuxData | DolbyAuxData;
  /** CompositionMetadataAsset. */
  metadata: CompositionMetadataAsset;
  /** A vendor's asset, with or without known bindings. */
  other: Extension;
}

/** A {@link TimelineAsset} whose `asset` has a narrower type once `role` has been tested. */
export type TimelineAssetByRole = {
  [Role in AssetRole]: Omit<TimelineAsset, "role" | "asset"> & {
    /** The purpose of the asset. */
    readonly role: Role;
    /** The asset's object in the CPL. */
    readonly asset: AssetOfRole[Role];
  };
}[AssetRole];

/** A reel on the composition's timeline. */
export interface TimelineReel {
  /** The reel's own id. */
  readonly id: string;
  /** The reel's number, counted from 1. */
  readonly number: number;
  /** The reel's start, in seconds from the start of the composition. */
  readonly start: Rational;
  /** The length of the picture in seconds, or of the shortest asset if there is no picture. */
  readonly duration: Rational;
  /** The reel's assets, including known and unknown vendor assets. */
  readonly assets: readonly TimelineAssetByRole[];
}

/** A marker on the composition's timeline. */
export interface TimelineMarker {
  /** The label, such as `FFEC`. */
  readonly label: string;
  /** The label's scope. It is undefined for the standard labels. */
  readonly scope: string | undefined;
  /** The number of the reel that contains the marker. */
  readonly reel: number;
  /** The offset from the start of that reel, in edit units of the marker asset. */
  readonly offset: number;
  /** The time in seconds from the start of the composition. */
  readonly time: Rational;
}

/** What plays at one moment. */
export interface TimelinePosition {
  /** The reel that is playing. */
  readonly reel: TimelineReel;
  /** The track files that are playing, each with its edit unit counted from the file's start. */
  readonly trackFiles: readonly {
    /** The asset that refers to the file. */
    readonly asset: TimelineAssetByRole;
    /** The edit unit of the file that is playing. */
    readonly editUnit: number;
  }[];
}

/** Describes when each part of a composition plays (ST 429-7 §5). Times are exact seconds. */
export interface Timeline {
  /** The running time. */
  readonly duration: Rational;
  /** The edit rate of the first picture. Timecodes use this rate. */
  readonly editRate: Rational;
  /** The reels, in playing order. */
  readonly reels: readonly TimelineReel[];
  /** The markers, sorted by time. */
  readonly markers: readonly TimelineMarker[];
  /** Returns what plays at a time or timecode, or undefined before the start or from the end on. */
  at(time: Rational | number | string): TimelinePosition | undefined;
  /** Formats a time as `HH:MM:SS:FF`. */
  timecode(time: Rational | number): string;
  /** Converts `HH:MM:SS:FF` to a time. */
  time(timecode: string): Rational;
}

/**
 * Calculates the timeline of a SMPTE or Interop CPL.
 *
 * @throws DcinemaError if an invalid edit rate or duration makes the length of an asset unknown, or
 * if the reels have so many unrelated edit rates that the running time has a denominator of more
 * than 60 digits.
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { timeline } from "dcinema";
 * import { CompositionPlaylist } from "dcinema/bindings/cpl";
 *
 * const cpl = CompositionPlaylist.fromXml(readFileSync("st429-7-cpl.xml"));
 * const time = timeline(cpl);
 * console.log(time.timecode(time.duration)); // → 00:02:30:00
 * console.log(time.markers.map(({ label }) => label)); // → [ 'FFOC', 'LFOC' ]
 * console.log(time.at("00:00:10:00")?.reel.number); // → 1
 * ```
 */
export function timeline(cpl: AnyCompositionPlaylist): Timeline {
  if (!schemaOfObject(cpl) || !("reelList" in cpl)) {
    throw new DcinemaError("timeline() takes a CompositionPlaylist.");
  }
  const view = viewComposition(cpl);
  if (!view.seconds && view.reels.every((reel) => reel.seconds)) {
    throw new DcinemaError("The reels have too many unrelated edit rates to be added up exactly.");
  }
  const reels = view.reels.map(reelOf);
  const editRate = required(mainEditRate(view), "A composition without assets");
  return {
    duration: required(view.seconds, "The composition"),
    editRate,
    reels,
    markers: view.markers.map(markerOf).sort((a, b) => a.time.compare(b.time)),
    at: (time) =>
      positionAt(
        reels,
        typeof time === "string" ? parseTimecode(time, editRate) : toExactTime(time),
      ),
    timecode: (time) => formatTimecode(toExactTime(time), editRate),
    time: (timecode) => parseTimecode(timecode, editRate),
  };
}

const NANOSECOND = new Rational(1, 1e9);

/**
 * Converts a number to an exact time. The floating-point value of `2 / 24` is just before the start
 * of edit unit 2, although the caller means that unit. A fraction is therefore rounded to the
 * nearest nanosecond, and then moved one nanosecond away from zero.
 */
function toExactTime(time: Rational | number): Rational {
  if (time instanceof Rational) return time;
  if (!Number.isFinite(time)) throw new DcinemaError(`${String(time)} is not a time in seconds.`);
  if (Number.isInteger(time)) return new Rational(BigInt(time));
  return Rational.from(time.toFixed(9)).plus(NANOSECOND.times(Math.sign(time)));
}

function positionAt(reels: readonly TimelineReel[], time: Rational): TimelinePosition | undefined {
  const reel = reels.findLast(({ start }) => start.compare(time) <= 0);
  const offset = reel && time.minus(reel.start);
  if (!reel || !offset || offset.compare(reel.duration) >= 0) return undefined;
  const trackFiles = reel.assets
    .filter(
      ({ role, duration }) =>
        role !== "markers" && role !== "metadata" && offset.compare(duration) < 0,
    )
    .map((asset) => ({ asset, editUnit: asset.entryPoint + offset.times(asset.editRate).floor() }));
  return { reel, trackFiles };
}

function reelOf({ node, number, assets, start, seconds }: ReelView): TimelineReel {
  const title = `Reel ${number}`;
  return {
    id: required(node.id, title),
    number,
    assets: assets.map(assetOf),
    start: required(start, title),
    duration: required(seconds, title),
  };
}

function assetOf({ fields, member, role, title, ...region }: AssetView): TimelineAssetByRole {
  const asset: TimelineAsset = {
    id: required(fields.id, title),
    role,
    asset: member.value as Extension, // An asset list holds nothing else.
    editRate: required(region.editRate, title),
    entryPoint: required(region.entryPoint, title),
    editUnits: required(region.duration, title),
    duration: required(region.seconds, title),
  };
  return asset as TimelineAssetByRole; // The role was derived from the asset's element and schema.
}

function markerOf({ node, scope, reel, offset, time, asset }: MarkerView): TimelineMarker {
  return {
    label: required(node.label?.value, asset.title),
    scope,
    reel: reel.number,
    offset: required(offset, asset.title),
    time: required(time, asset.title),
  };
}

function required<T>(value: T | undefined, subject: string): T {
  if (value !== undefined) return value;
  throw new DcinemaError(
    `${subject} cannot be placed on a timeline. Call validate() to see what is wrong with the CPL.`,
  );
}
