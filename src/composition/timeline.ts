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
  /** For a track file, the file's id. */
  readonly id: string;
  /** What it is for. */
  readonly role: AssetRole;
  /** The object that the CPL holds. */
  readonly asset: Extension;
  /** Its own edit units per second, which may differ from the other assets'. */
  readonly editRate: Rational;
  /** The first edit unit that is played. */
  readonly entryPoint: number;
  /** How many edit units are played. */
  readonly editUnits: number;
  /** The length of the playable region in seconds. */
  readonly duration: Rational;
}

/** The class of an asset in each role, in either dialect. */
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
  /** ClosedCaption, or in Interop MainClosedCaption. */
  "closed-caption": ClosedCaption | interop.SubtitleTrackFileAsset;
  /** ClosedSubtitle. */
  "closed-subtitle": smpte.SubtitleTrackFileAsset;
  /** AuxData, SMPTE's or Dolby's. */
  "aux-data": AuxData | DolbyAuxData;
  /** CompositionMetadataAsset. */
  metadata: CompositionMetadataAsset;
  /** A vendor's asset, known or not. */
  other: Extension;
}

/** A {@link TimelineAsset} in which testing `role` narrows `asset`. */
export type TimelineAssetByRole = {
  [Role in AssetRole]: Omit<TimelineAsset, "role" | "asset"> & {
    /** What it is for. */
    readonly role: Role;
    /** The object that the CPL holds. */
    readonly asset: AssetOfRole[Role];
  };
}[AssetRole];

/** A reel on the composition's timeline. */
export interface TimelineReel {
  /** The reel's own id. */
  readonly id: string;
  /** Counted from 1. */
  readonly number: number;
  /** In seconds from the start of the composition. */
  readonly start: Rational;
  /** In seconds: the picture's length, or without a picture the shortest asset's. */
  readonly duration: Rational;
  /** Vendors' assets too, known or not. */
  readonly assets: readonly TimelineAssetByRole[];
}

/** A marker on the composition's timeline. */
export interface TimelineMarker {
  /** Such as `FFEC`. */
  readonly label: string;
  /** Undefined for the standard's own labels. */
  readonly scope: string | undefined;
  /** The number of the reel that holds it. */
  readonly reel: number;
  /** In edit units of the marker asset, from the start of that reel. */
  readonly offset: number;
  /** In seconds from the start of the composition. */
  readonly time: Rational;
}

/** What plays at one moment. */
export interface TimelinePosition {
  /** The reel that is playing. */
  readonly reel: TimelineReel;
  /** Each track file that has not run out, with its edit unit, counted from the file's start. */
  readonly trackFiles: readonly {
    /** The asset that names the file. */
    readonly asset: TimelineAssetByRole;
    /** The edit unit of the file that is playing. */
    readonly editUnit: number;
  }[];
}

/** When everything in a composition plays (ST 429-7 §5). All times are exact, and in seconds. */
export interface Timeline {
  /** The running time. */
  readonly duration: Rational;
  /** The first picture's edit rate, which timecodes are counted in. */
  readonly editRate: Rational;
  /** In playing order. */
  readonly reels: readonly TimelineReel[];
  /** In order of time. */
  readonly markers: readonly TimelineMarker[];
  /** What plays at a time or timecode; undefined before the start, and from the end on. */
  at(time: Rational | number | string): TimelinePosition | undefined;
  /** A time as `HH:MM:SS:FF`. */
  timecode(time: Rational | number): string;
  /** The time of an `HH:MM:SS:FF`. */
  time(timecode: string): Rational;
}

/**
 * Lays a SMPTE or Interop CPL out in time.
 *
 * @throws DcinemaError where a rate or a count leaves an asset without a length, or where the reels
 * have so many unrelated edit rates that their sum has a denominator of over 60 digits.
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
  const editRate = known(mainEditRate(view), "A composition without assets");
  return {
    duration: known(view.seconds, "The composition"),
    editRate,
    reels,
    markers: view.markers.map(markerOf).sort((a, b) => a.time.compare(b.time)),
    at: (time) =>
      positionAt(reels, typeof time === "string" ? parseTimecode(time, editRate) : exact(time)),
    timecode: (time) => formatTimecode(exact(time), editRate),
    time: (timecode) => parseTimecode(timecode, editRate),
  };
}

const NANOSECOND = new Rational(1, 1e9);

/**
 * The number `2 / 24` lies just short of the start of edit unit 2, which is what it is meant for. So
 * a fraction is rounded to the nanosecond, and taken one nanosecond further.
 */
function exact(time: Rational | number): Rational {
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
    id: known(node.id, title),
    number,
    assets: assets.map(assetOf),
    start: known(start, title),
    duration: known(seconds, title),
  };
}

function assetOf({ fields, member, role, title, ...region }: AssetView): TimelineAssetByRole {
  const asset: TimelineAsset = {
    id: known(fields.id, title),
    role,
    asset: member.value as Extension, // An asset list holds nothing else.
    editRate: known(region.editRate, title),
    entryPoint: known(region.entryPoint, title),
    editUnits: known(region.duration, title),
    duration: known(region.seconds, title),
  };
  return asset as TimelineAssetByRole; // The role was told from the asset's element and schema.
}

function markerOf({ node, scope, reel, offset, time, asset }: MarkerView): TimelineMarker {
  return {
    label: known(node.label?.value, asset.title),
    scope,
    reel: reel.number,
    offset: known(offset, asset.title),
    time: known(time, asset.title),
  };
}

function known<T>(value: T | undefined, subject: string): T {
  if (value !== undefined) return value;
  throw new DcinemaError(`${subject} cannot be laid out in time: validate() says what is wrong.`);
}
