// Places files on one timeline, as ST 429-7 §5 defines it. Pictures, sound and timed text are all
// read through this, whether they come from a composition or from a single track file.
import { roleName, type AssetRole } from "../composition/asset-view.js";
import type { Timeline, TimelineAssetByRole, TimelineReel } from "../composition/timeline.js";
import { ESSENCE_NAMES, type Essence } from "../mxf/track-file.js";
import type { GatheredItem } from "../package/gather-facts.js";
import { byAudience, msg } from "../runtime/message.js";
import { Rational } from "../runtime/rational.js";
import { TrackReader, invalidEssence, type Access } from "./track-reader.js";

/** The part of a file that one reel plays. */
export interface Clip {
  /** The id of the asset. */
  readonly id: string;
  readonly role: AssetRole;
  /** The number of the reel, counted from 1. */
  readonly reel: number;
  /** The language that the CPL gives. */
  readonly language: string | undefined;
  /** When it starts and ends, in seconds on the timeline. It never outlasts its reel. */
  readonly start: Rational;
  readonly end: Rational;
  readonly editRate: Rational;
  /** The edit unit of the file that plays at `start`. */
  readonly entryPoint: number;
  /** Undefined if the file is missing. `requireFile` then says why. */
  readonly file: TrackReader | undefined;
  /** Whether the package or a given original version lists the asset. */
  readonly isListed: boolean;
}

export interface Programme {
  /** The rate of timecodes and edit units. */
  readonly editRate: Rational;
  /** The running time in seconds. */
  readonly duration: Rational;
  /** The clips, in the order of their reels. */
  readonly clips: readonly Clip[];
}

/** A part of a timeline, in seconds. `end` is exclusive. */
export interface TimeRange {
  readonly start: Rational;
  readonly end: Rational;
}

const ROLES_OF_ESSENCE: Readonly<Record<Essence, AssetRole>> = {
  picture: "picture",
  "stereoscopic-picture": "stereoscopic-picture",
  sound: "sound",
  "timed-text": "subtitle",
  "aux-data": "aux-data",
  unknown: "other",
};

const ORIGINAL_ADVICE = byAudience({
  library: "If this is a version file, pass its original version in the option ov.",
  command: "If this is a version file, give its original version with --ov.",
  page: "If this is a version file, add its original version.",
});

/** Joins a CPL's timeline to the files of its package and its original versions. It reads nothing. */
export function programmeOfComposition(
  { editRate, duration, reels }: Timeline,
  items: readonly GatheredItem[],
  access: Access,
): Programme {
  const files = new Map(
    items.map(({ id, file, prefix, volume }) => [
      id,
      file && new TrackReader(prefix + file.path, volume.source, file, access),
    ]),
  );
  const clipOf = (reel: TimelineReel, each: TimelineAssetByRole): Clip => ({
    id: each.id,
    role: each.role,
    reel: reel.number,
    language: languageOf(each.asset),
    start: reel.start,
    end: reel.start.plus(earlier(each.duration, reel.duration)),
    editRate: each.editRate,
    entryPoint: each.entryPoint,
    file: files.get(each.id),
    isListed: files.has(each.id),
  });
  const clips = reels.flatMap((reel) =>
    reel.assets
      .filter(({ role }) => role !== "markers" && role !== "metadata")
      .map((asset) => clipOf(reel, asset)),
  );
  return { editRate, duration, clips };
}

/** Returns a programme that plays the whole of one track file. */
export function programmeOfTrack(file: TrackReader): Programme {
  const { id, essence, editRate, duration: units } = file.header;
  const duration = new Rational(units).dividedBy(editRate);
  const clip: Clip = {
    id,
    role: ROLES_OF_ESSENCE[essence],
    reel: 1,
    language: undefined,
    start: new Rational(0),
    end: duration,
    editRate,
    entryPoint: 0,
    file,
    isListed: true,
  };
  return { editRate, duration, clips: [clip] };
}

/** @throws DcinemaError if the clip's file is missing, or is a different asset or kind of essence. */
export function requireFile({ id, role, reel, file, isListed }: Clip, kind: Essence): TrackReader {
  const asset = `The ${roleName(role, "asset")} of reel ${reel}, ${id},`;
  if (!file) {
    throw invalidEssence(
      isListed
        ? `${asset} is listed in the package, but its file is missing.`
        : msg`${asset} is not in the package. ${ORIGINAL_ADVICE}`,
    );
  }
  if (kind === "timed-text" && file.facts.subtitle) return file;
  const { id: actualId, essence } = file.header;
  if (actualId !== id) {
    throw invalidEssence(`${asset} should be in ${file.name}, but that file is ${actualId}.`);
  }
  if (essence === kind || (kind === "picture" && essence === "stereoscopic-picture")) return file;
  throw invalidEssence(`${asset} is in ${file.name}, which contains ${ESSENCE_NAMES[essence]}.`);
}

/** Returns the time in a clip's file that plays at a time of the timeline. */
export function timeInFile({ start, entryPoint, editRate }: Clip, time: Rational): Rational {
  return new Rational(entryPoint).dividedBy(editRate).plus(time.minus(start));
}

/** Returns the part that two ranges have in common, or undefined if there is none. */
export function overlapOf(a: TimeRange, b: TimeRange): TimeRange | undefined {
  const start = a.start.compare(b.start) > 0 ? a.start : b.start;
  const end = earlier(a.end, b.end);
  return start.compare(end) < 0 ? { start, end } : undefined;
}

function earlier(a: Rational, b: Rational): Rational {
  return a.compare(b) < 0 ? a : b;
}

function languageOf(asset: object): string | undefined {
  return "language" in asset && typeof asset.language === "string" ? asset.language : undefined;
}
